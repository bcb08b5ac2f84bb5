#pragma once

#include <cstdint>
#include <string_view>

#include "engine/core/fixed_list.hpp"
#include "engine/core/ids.hpp"

namespace manamill {

/// What is being asked. The comments give the verbs of its options.
enum class DecisionKind : std::uint8_t {
  Mulligan,     ///< No keeps the hand; Yes takes a mulligan.
  Bottom,       ///< Pick: a card of the kept hand for the bottom of the library.
  Priority,     ///< Pass (always first), Play, Cast, Activate.
  Mode,         ///< Number, from 0.
  X,            ///< Number.
  Target,       ///< Pick; No stops where more targets are optional.
  Divide,       ///< Number: the share of the target `subject`.
  Cost,         ///< Pick: what to sacrifice, tap or discard.
  Mana,         ///< Manual mana only. Yes lets the solver finish; Tap names a source and a type.
  Spend,        ///< Manual mana only. Number: the type of pool mana for a generic cost.
  Color,        ///< Number: the type of mana to add.
  Attack,       ///< No, Yes: whether `subject` attacks. Creatures are asked in id order.
  Block,        ///< No, or Pick: the attacker that `subject` blocks. Asked in id order.
  Damage,       ///< Pick: the blocker that takes the next point of `subject`'s combat damage.
  Discard,      ///< Pick: a card over the maximum hand size.
  Untap,        ///< Yes untaps `subject`; No leaves it tapped.
  Trigger,      ///< Pick: the source whose trigger goes on the stack next; `value` is its index.
  Replacement,  ///< Pick: the source whose effect applies first. `value` is the effect's index; or,
                ///< where `subject` is a card on its way to a graveyard, its Place's code.
  Shielded,     ///< Pick: the source whose damage the next point of a shield stops.
  May,          ///< No, Yes.
  Choose,       ///< Pick, for an Op::Choose; No stops where fewer are allowed.
  Source,       ///< Pick: a source of damage.
  Order,        ///< Pick: the next card, topmost first.
  Side,         ///< Number: 0 for the top of the library, 1 for the bottom.
  TapOrUntap,   ///< No, or Number: 0 taps `subject`, 1 untaps it.
  LandType,     ///< Number: the colour of the basic land type.
  Shape,        ///< Number, from 0.
  DrawCount,    ///< Number.
  Bid,          ///< No, or Number: the bid.
  Count,
};

/// What a decision is a step of.
enum class Declaring : std::uint8_t { None, Play, Combat };

/// Shards and digests store the `code` of a value, and models its `name`. Neither ever changes, and
/// a new value takes the next code.
struct DecisionRow {
  DecisionKind value;
  std::uint8_t code;
  std::string_view name;
  Declaring declares = Declaring::None;
};

inline constexpr EnumTable<DecisionRow> kDecisionKinds{
    {DecisionKind::Mulligan, 0, "mulligan"},
    {DecisionKind::Bottom, 1, "bottom"},
    {DecisionKind::Priority, 2, "priority"},
    {DecisionKind::Mode, 3, "mode", Declaring::Play},
    {DecisionKind::X, 4, "x", Declaring::Play},
    {DecisionKind::Target, 5, "target", Declaring::Play},
    {DecisionKind::Divide, 6, "divide", Declaring::Play},
    {DecisionKind::Cost, 7, "cost", Declaring::Play},
    {DecisionKind::Mana, 8, "mana", Declaring::Play},
    {DecisionKind::Spend, 9, "spend", Declaring::Play},
    {DecisionKind::Color, 10, "color", Declaring::Play},
    {DecisionKind::Attack, 11, "attack", Declaring::Combat},
    {DecisionKind::Block, 12, "block", Declaring::Combat},
    {DecisionKind::Damage, 13, "damage"},
    {DecisionKind::Discard, 14, "discard"},
    {DecisionKind::Untap, 15, "untap"},
    {DecisionKind::Trigger, 16, "trigger"},
    {DecisionKind::Replacement, 17, "replacement"},
    {DecisionKind::Shielded, 18, "shielded"},
    {DecisionKind::May, 19, "may"},
    {DecisionKind::Choose, 20, "choose"},
    {DecisionKind::Source, 21, "source"},
    {DecisionKind::Order, 22, "order"},
    {DecisionKind::Side, 23, "side"},
    {DecisionKind::TapOrUntap, 24, "tap_or_untap"},
    {DecisionKind::LandType, 25, "land_type"},
    {DecisionKind::Shape, 26, "shape"},
    {DecisionKind::DrawCount, 27, "draw_count"},
    {DecisionKind::Bid, 28, "bid"},
};

enum class Verb : std::uint8_t { Pass, Play, Cast, Activate, Tap, Pick, Number, Yes, No, Count };

template <class Enum>
struct CodeRow {
  Enum value;
  std::uint8_t code;
  std::string_view name;
};

inline constexpr EnumTable<CodeRow<Verb>> kVerbs{
    {Verb::Pass, 0, "pass"},         {Verb::Play, 1, "play"}, {Verb::Cast, 2, "cast"},
    {Verb::Activate, 3, "activate"}, {Verb::Tap, 4, "tap"},   {Verb::Pick, 5, "pick"},
    {Verb::Number, 6, "number"},     {Verb::Yes, 7, "yes"},   {Verb::No, 8, "no"}};

/// One answer. It names the action, so it means the same wherever it stands in the list.
struct Option {
  Verb verb = Verb::Pass;
  ObjectId object = kNoObject;
  std::int16_t value = 0;  ///< For Activate, which of the object's activated abilities, from 0.

  friend constexpr bool operator==(const Option&, const Option&) = default;
};

inline constexpr std::size_t kMaxOptions = 128;

/// The question that the game waits on. Every option can be completed, and there are two or more
/// unless GameOptions asks to see forced ones.
struct Decision {
  Player player = 0;
  DecisionKind kind = DecisionKind::Priority;
  ObjectId subject = kNoObject;  ///< The object asked about, or else the source that asks.
  FixedList<Option, kMaxOptions> options;
};

constexpr std::string_view name_of(DecisionKind kind) {
  return kDecisionKinds[kind].name;
}
constexpr std::string_view name_of(Verb verb) {
  return kVerbs[verb].name;
}

}  // namespace manamill
