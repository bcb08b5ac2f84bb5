#pragma once

// The kinds of instruction. Each has one row in kOps, and one case in effects/instructions.cpp.

#include <cstdint>
#include <string_view>

#include "engine/cards/keywords.hpp"
#include "engine/core/ids.hpp"

namespace manamill {

/// The comments name the operands of Instruction that each operation reads.
enum class Op : std::uint8_t {
  // Flow. `jump` is where the program goes on when a test fails or a player declines.
  Jump,
  IfAny,        ///< `what` is not empty; with kNegated, it is empty.
  IfMatches,    ///< Something in `what` passes `filter`.
  IfAtMost,     ///< `amount` <= `second`.
  IfCoin,       ///< The controller wins a coin flip.
  May,          ///< Asks `who`; yes is offered only if the next instruction can be done in full.
  FirstPlayer,  ///< Starts `for each player` with the active player.
  NextPlayer,   ///< Goes back to `jump` for the other player.

  // Choices and information.
  Choose,          ///< `who` picks `amount` of `what`: kUpTo, kAtRandom, kAlso.
  ChooseSource,    ///< The controller picks a source of damage that passes `filter`.
  ChooseLandType,  ///< The controller names a basic land type.
  Mark,            ///< Adds `what` to Ref::Marked.
  Look,            ///< `who` sees `what`.
  Reveal,          ///< Both players see `what`.
  RevealUntil,     ///< `who` reveals from their library until a card passes `filter`.

  // Actions on objects.
  Deal,     ///< `amount` damage to `what`, and `second` to `also`.
  Destroy,  ///< `what`: kNoRegeneration.
  Sacrifice,
  Discard,
  Put,      ///< `who` puts `what` in `place`: kTapped, kForOwner.
  Counter,  ///< `what`, which goes to `place`.
  Retarget,
  Tap,
  Untap,
  TapOrUntap,
  SkipUntap,
  Regenerate,
  Create,  ///< `who` gets `amount` tokens of card `index`.
  ExchangeControl,
  Auction,
  PlaceCounters,   ///< `amount` counters of kind `index` on `what`.
  RemoveCounters,  ///< As many of them as there are, up to `amount`.

  // Actions of the players in `who`.
  Draw,        ///< `amount` cards: kUpTo.
  DrawAnyway,  ///< Inside a draw replacement: the draw goes on.
  Shuffle,     ///< kAlso: Ref::Chosen is put in its place next.
  GainLife,
  LoseLife,
  ExchangeLife,  ///< With `what`.
  PayLife,
  PayMana,    ///< `mana`.
  PayCostOf,  ///< The mana cost of `what`, less `amount` generic mana.
  AddMana,    ///< `amount` mana of one of the types in `index`, a ManaMask.
  LoseMana,
  LoseGame,
  ExtraTurn,
  ExtraCombat,

  // Lasting effects. A static ability has them while its permanent is on the battlefield; a spell
  // or ability that resolves has them for `duration`.
  Control,          ///< `who` controls `what`.
  SetLandType,      ///< `what` has the land type in `traits`, or the chosen one if that is 0.
  AddTypes,         ///< `what` has the card types in `traits` too.
  SetColor,         ///< `what` has just the colours in `traits`.
  Gain,             ///< `what` has the keywords in `traits`, and `keyword`.
  Lose,             ///< `what` lacks the keywords in `traits`, and `keyword`.
  SetSize,          ///< `what` has base power `amount` and toughness `second`.
  Pump,             ///< `what` gets +`amount`/+`second`.
  Restrict,         ///< `what` has the marks in `traits`.
  GrantAbility,     ///< `what` has activated ability `index`.
  CantBeBlockedBy,  ///< `what`, by creatures that pass `filter`.
  CantBlock,        ///< `what` can't block creatures that pass `filter`.
  AttackOnlyIf,     ///< `what` can't attack while `also` is empty.
  ExtraMana,        ///< Tapping `what` for mana adds `mana` too.
  CostMore,         ///< Spells in `what` cost `mana` more.
  SpendAsAny,       ///< `who` pays coloured costs with the colour in `traits`, and with no other.
  ExtraLands,       ///< `who` may play `amount` more lands a turn.
  MayPlay,          ///< The controller may play `what` from exile.
  OpenHand,         ///< `who` plays with their hand revealed.
  RevealFirstDraw,  ///< `who` reveals the first card they draw each turn.
  Divert,           ///< `what` goes to `place` instead of a graveyard.
  ReplaceDraw,      ///< Ability `index` runs instead of each draw of `who`.
  /// Damage from `also` to `what` (Ref::None for any): `amount` points, or with kOnce one event, or
  /// with kAll everything. kCombatOnly, kGainLife.
  Prevent,
  Redirect,  ///< Like Prevent, but the damage goes to `who` instead.
  Delay,     ///< Ability `index` triggers once, later, remembering `what`.
  Count,
};

enum class OpKind : std::uint8_t {
  Flow,     ///< It steers the program.
  Choice,   ///< It picks or shows objects, and changes none.
  Action,   ///< It happens once.
  Payment,  ///< An action that is a cost (rule 118.12).
  Lasting,
};

/// Where the layer system applies a lasting effect (rules 613.1, 613.4 and 613.11).
enum class Layer : std::uint8_t { None, Control, Type, Color, Ability, BaseSize, Size, Rules };

struct OpRow {
  Op value;
  std::string_view name;  ///< Its wire code: models and shards store this, so it never changes.
  std::string_view verb;  ///< How its statement begins in the card language.
  OpKind kind;
  ZoneMask what = 0;  ///< Where the objects in `what` may be; 0 if it acts on the players in `who`.
  Valence valence = Valence::Neutral;  ///< For those objects or players.
  Layer layer = Layer::None;
};

inline constexpr auto kOps = [] {
  using enum OpKind;
  using enum Valence;
  return EnumTable<OpRow>{
      {Op::Jump, "jump", "", Flow},
      {Op::IfAny, "if_any", "if", Flow, kAnywhere},
      {Op::IfMatches, "if_matches", "if", Flow, kAnywhere},
      {Op::IfAtMost, "if_at_most", "if", Flow},
      {Op::IfCoin, "if_coin", "if", Flow},
      {Op::May, "may", "may", Flow},
      {Op::FirstPlayer, "first_player", "", Flow},
      {Op::NextPlayer, "next_player", "", Flow},
      {Op::Choose, "choose", "choose", Choice, kAnywhere},
      {Op::ChooseSource, "choose_source", "choose", Choice},
      {Op::ChooseLandType, "choose_land_type", "choose", Choice},
      {Op::Mark, "mark", "mark", Choice, kAnywhere},
      {Op::Look, "look", "look", Choice, kAnywhere},
      {Op::Reveal, "reveal", "reveal", Choice, kAnywhere},
      {Op::RevealUntil, "reveal_until", "reveal", Choice},
      {Op::Deal, "deal", "deal", Action, kInPlay, Harms},
      {Op::Destroy, "destroy", "destroy", Action, kInPlay, Harms},
      {Op::Sacrifice, "sacrifice", "sacrifice", Action, kInPlay, Harms},
      {Op::Discard, "discard", "discard", Action, zone_bit(Zone::Hand), Harms},
      {Op::Put, "put", "put", Action, kAnywhere},
      {Op::Counter, "counter", "counter", Action, kOnStack, Harms},
      {Op::Retarget, "retarget", "retarget", Action, kOnStack, Harms},
      {Op::Tap, "tap", "tap", Action, kInPlay, Harms},
      {Op::Untap, "untap", "untap", Action, kInPlay, Helps},
      {Op::TapOrUntap, "tap_or_untap", "tap", Action, kInPlay, Harms},
      {Op::SkipUntap, "skip_untap", "freeze", Action, kInPlay, Harms},
      {Op::Regenerate, "regenerate", "regenerate", Action, kInPlay, Helps},
      {Op::Create, "create", "create", Action, 0, Helps},
      {Op::ExchangeControl, "exchange_control", "exchange", Action, kInPlay},
      {Op::Auction, "auction", "auction", Action, kInPlay, Harms},
      {Op::PlaceCounters, "place_counters", "place", Action, kInPlay, Helps},
      {Op::RemoveCounters, "remove_counters", "remove", Action, kInPlay, Harms},
      {Op::Draw, "draw", "draw", Action, 0, Helps},
      {Op::DrawAnyway, "draw_anyway", "draw", Action},
      {Op::Shuffle, "shuffle", "shuffle", Action},
      {Op::GainLife, "gain_life", "gain", Action, 0, Helps},
      {Op::LoseLife, "lose_life", "lose", Action, 0, Harms},
      {Op::ExchangeLife, "exchange_life", "exchange", Action},
      {Op::PayLife, "pay_life", "pay", Payment, 0, Harms},
      {Op::PayMana, "pay_mana", "pay", Payment, 0, Harms},
      {Op::PayCostOf, "pay_cost_of", "pay", Payment, kAnywhere, Harms},
      {Op::AddMana, "add_mana", "add", Action, 0, Helps},
      {Op::LoseMana, "lose_mana", "lose", Action, 0, Harms},
      {Op::LoseGame, "lose_game", "lose", Action, 0, Harms},
      {Op::ExtraTurn, "extra_turn", "take", Action, 0, Helps},
      {Op::ExtraCombat, "extra_combat", "take", Action, 0, Helps},
      {Op::Control, "control", "control", Lasting, kInPlay, Harms, Layer::Control},
      {Op::SetLandType, "set_land_type", "becomes", Lasting, kInPlay, Neutral, Layer::Type},
      {Op::AddTypes, "add_types", "becomes", Lasting, kInPlay, Neutral, Layer::Type},
      {Op::SetColor, "set_color", "becomes", Lasting, kInPlay, Neutral, Layer::Color},
      {Op::Gain, "gain", "gains", Lasting, kInPlay, Helps, Layer::Ability},
      {Op::Lose, "lose", "loses", Lasting, kInPlay, Harms, Layer::Ability},
      {Op::SetSize, "set_size", "has", Lasting, kInPlay, Neutral, Layer::BaseSize},
      {Op::Pump, "pump", "gets", Lasting, kInPlay, Neutral, Layer::Size},
      {Op::Restrict, "restrict", "gains", Lasting, kInPlay, Neutral, Layer::Rules},
      {Op::GrantAbility, "grant_ability", "gains", Lasting, kInPlay, Helps, Layer::Rules},
      {Op::CantBeBlockedBy, "cant_be_blocked_by", "can't", Lasting, kInPlay, Helps, Layer::Rules},
      {Op::CantBlock, "cant_block", "can't", Lasting, kInPlay, Harms, Layer::Rules},
      {Op::AttackOnlyIf, "attack_only_if", "can't", Lasting, kInPlay, Harms, Layer::Rules},
      {Op::ExtraMana, "extra_mana", "makes", Lasting, kInPlay, Helps, Layer::Rules},
      {Op::CostMore, "cost_more", "costs", Lasting, kOnStack, Harms},
      {Op::SpendAsAny, "spend_as_any", "spend", Lasting},
      {Op::ExtraLands, "extra_lands", "can", Lasting, 0, Helps},
      {Op::MayPlay, "may_play", "can", Lasting, kAnywhere, Helps},
      {Op::OpenHand, "open_hand", "show", Lasting, 0, Harms},
      {Op::RevealFirstDraw, "reveal_first_draw", "show", Lasting, 0, Harms},
      {Op::Divert, "divert", "goes", Lasting, kAnywhere},
      {Op::ReplaceDraw, "replace_draw", "replace", Lasting},
      {Op::Prevent, "prevent", "prevent", Lasting, kInPlay, Helps},
      {Op::Redirect, "redirect", "redirect", Lasting, kInPlay, Helps},
      {Op::Delay, "delay", "", Lasting, kAnywhere},
  };
}();

constexpr bool is_lasting(Op op) {
  return kOps[op].kind == OpKind::Lasting;
}

/// Whether it changes an object's characteristics or controller, rather than the rules.
constexpr bool changes_object(Op op) {
  return kOps[op].layer != Layer::None && kOps[op].layer != Layer::Rules;
}

}  // namespace manamill
