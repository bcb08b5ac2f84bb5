#pragma once

// What the card language compiles to. The rules run these tables; heuristics and the network read
// the same tables to understand a card.

#include <cstdint>
#include <limits>
#include <string_view>

#include "engine/cards/mana.hpp"
#include "engine/cards/traits.hpp"
#include "engine/core/fixed_list.hpp"
#include "engine/core/ids.hpp"

namespace manamill {

/// Facts about an object that depend on the game rather than on its characteristics.
using Status = std::uint16_t;

namespace status {
inline constexpr Status kTapped = 1U << 0U;
inline constexpr Status kAttacking = 1U << 1U;
inline constexpr Status kBlocking = 1U << 2U;
inline constexpr Status kBlocked = 1U << 3U;
inline constexpr Status kAttacked = 1U << 4U;      ///< It attacked this turn.
inline constexpr Status kDamaged = 1U << 5U;       ///< It was dealt damage this turn.
inline constexpr Status kSelf = 1U << 6U;          ///< It is the ability's own source.
inline constexpr Status kSeen = 1U << 7U;          ///< See Ref::Seen.
inline constexpr Status kSingleTarget = 1U << 8U;  ///< A spell with exactly one target.
inline constexpr Status kManaSource = 1U << 9U;    ///< It has a mana ability.
inline constexpr int kCount = 10;
}  // namespace status

/// Whose objects a filter takes, seen from the ability's controller. `Yours` and `Opposing` go by
/// control on the battlefield and the stack, and by ownership elsewhere.
enum class Whose : std::uint8_t { Anyone, Yours, Opposing, Owned };

/// A test of objects: all of `all`, none of `none`, and one of `any` unless that is empty.
struct Filter {
  struct Terms {
    Traits traits = 0;
    Status status = 0;
    SubtypeId subtype = kNoSubtype;

    [[nodiscard]] constexpr bool empty() const {
      return traits == 0 && status == 0 && subtype == kNoSubtype;
    }
  };
  static constexpr std::int16_t kUnbounded = std::numeric_limits<std::int16_t>::max();

  Terms all;
  Terms none;
  Terms any;
  ZoneMask zones = zone_bit(Zone::Battlefield);
  Whose whose = Whose::Anyone;
  bool value_is_x = false;  ///< Its mana value is X.
  bool greatest = false;    ///< Only the matches with the greatest mana value.
  std::int16_t min_power = -kUnbounded;
  std::int16_t max_power = kUnbounded;

  /// Whether an object's own characteristics, zone and controller settle the test.
  [[nodiscard]] constexpr bool is_plain() const {
    return (all.status | none.status | any.status) == 0 && !value_is_x && !greatest;
  }
};

/// Filter 0 of every pool takes any permanent.
inline constexpr FilterId kAnyPermanent = 0;

enum class Ref : std::uint8_t {
  None,
  You,
  Opponent,
  EachPlayer,
  ThatPlayer,   ///< The player of the triggering event, or of a `for each player` round.
  OtherPlayer,  ///< The opponent of ThatPlayer.
  They,  ///< The instruction's `who`, unless that is You: then whoever the latest `may` asked.
  This,
  Enchanted,
  That,      ///< The object of the triggering event, or the one a delayed trigger remembers.
  ThatCard,  ///< The card that That became in its new zone (rule 400.7e).
  Target,    ///< The targets in `slot`.
  Chosen,    ///< What the latest `choose` picked.
  Seen,      ///< The cards last looked at, revealed, drawn or chosen among.
  Rest,      ///< Seen without Chosen.
  Marked,    ///< What `mark` has collected.
  Each,      ///< All that pass `filter`; only those of player `inner`, if there is one.
  Top,       ///< The top `count` cards of player `inner`'s library.
  ControllerOf,
  OwnerOf,
  Count,
};

/// Names a set of objects or players.
struct Selector {
  Ref ref = Ref::None;
  Ref inner = Ref::None;  ///< The operand of Each, Top, ControllerOf and OwnerOf.
  std::uint8_t slot = 0;  ///< Which TargetSpec, where `ref` or `inner` is Target.
  std::uint8_t count = 0;
  FilterId filter = kAnyPermanent;
};

enum class Quantity : std::uint8_t {
  Constant,
  X,
  ThatMany,  ///< The damage of the triggering event, or how many the latest action affected.
  Share,     ///< Each target's part of a divided amount.
  CountOf,
  PowerOf,
  ToughnessOf,
  HalfLife,  ///< Half the life of `of`, rounded up.
  LifeGap,   ///< The difference between the lives of the controller and of `of`.
  Count,
};

/// A number: `value` itself for a constant, otherwise the quantity times `value`.
struct Amount {
  Quantity quantity = Quantity::Constant;
  std::int16_t value = 0;
  Selector of;
};

/// Where a card is put.
enum class Place : std::uint8_t {
  Graveyard,
  Hand,
  Battlefield,
  Exile,
  Top,
  Bottom,
  TopOrBottom,
  Library,  ///< In no particular place: a shuffle follows.
  Count,
};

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
  // or ability that resolves has them for `duration`. The first nine run in layer order.
  Control,          ///< `who` controls `what`.
  SetLandType,      ///< `what` has the land type in `traits`, or the chosen one if that is 0.
  AddTypes,         ///< `what` has the card types in `traits` too.
  SetColor,         ///< `what` has just the colours in `traits`.
  Gain,             ///< `what` has the keywords in `traits`.
  Lose,             ///< `what` lacks the keywords in `traits`.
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

inline constexpr Op kFirstLastingOp = Op::Control;

constexpr bool is_lasting(Op op) {
  return op >= kFirstLastingOp;
}

using Flags = std::uint16_t;

namespace flag {
inline constexpr Flags kNegated = 1U << 0U;
inline constexpr Flags kUpTo = 1U << 1U;
inline constexpr Flags kAtRandom = 1U << 2U;
inline constexpr Flags kAlso =
    1U
    << 3U;  ///< Choose adds to Ref::Chosen; a lasting effect takes the objects of the one before.
inline constexpr Flags kNoRegeneration = 1U << 4U;
inline constexpr Flags kTapped = 1U << 5U;
inline constexpr Flags kForOwner = 1U << 6U;
inline constexpr Flags kOnce = 1U << 7U;
inline constexpr Flags kAll = 1U << 8U;
inline constexpr Flags kCombatOnly = 1U << 9U;
inline constexpr Flags kGainLife = 1U << 10U;
inline constexpr int kCount = 11;
}  // namespace flag

enum class Duration : std::uint8_t {
  WhileOnBattlefield,  ///< A static ability.
  ThisTurn,
  WhileTapped,  ///< While the source stays on the battlefield, tapped.
  UntilYourUpkeep,
  Forever,
};

struct Instruction {
  Op op = Op::Jump;
  Place place = Place::Graveyard;
  Duration duration = Duration::ThisTurn;
  Flags flags = 0;
  InstructionId jump = kNoInstruction;
  FilterId filter = kAnyPermanent;
  std::uint16_t index = 0;
  Selector who;
  Selector what;
  Selector also;
  Amount amount;
  Amount second;
  ManaCost mana;
  Traits traits = 0;

  [[nodiscard]] constexpr bool has(Flags wanted) const { return (flags & wanted) != 0; }
};

inline constexpr std::size_t kMaxTargets = 5;

/// One use of the word "target". Slot N of a stack entry holds the target of spec N; only the last
/// spec may take several, and it takes the slots that remain.
struct TargetSpec {
  enum class Players : std::uint8_t { None, Any, Opponent };

  Players players = Players::None;
  bool objects = false;  ///< Objects that pass `filter` may be targets.
  FilterId filter = kAnyPermanent;
  std::uint8_t least = 1;
  std::uint8_t most = 1;
  std::uint8_t divided = 0;  ///< The amount to divide among the targets, or 0.
};

struct Cost {
  /// The part that is paid with other objects.
  enum class Payment : std::uint8_t { None, Sacrifice, Tap, Discard };

  ManaCost mana;
  ManaMask x_color = 0;  ///< If not 0, X is paid in this colour alone.
  bool tap = false;
  bool sacrifice_self = false;
  std::uint8_t life = 0;
  Payment payment = Payment::None;
  std::uint8_t payment_count = 0;
  FilterId payment_filter = kAnyPermanent;
};

enum class Event : std::uint8_t {
  Enters,
  Dies,  ///< Any permanent going from the battlefield to a graveyard.
  Leaves,
  BecomesTapped,
  TappedForMana,
  Cast,
  Attacks,
  Blocks,
  BecomesBlocked,
  Meets,  ///< Once for each creature that it blocks or is blocked by, which is Ref::That.
  DealsDamage,
  DamagesPlayer,
  FirstDraw,  ///< The card is its owner's first draw of the turn.
  Upkeep,
  DrawStep,
  EndOfCombat,
  EndStep,
  Count,
};

using EventMask = std::uint32_t;

constexpr EventMask event_bit(Event event) {
  return 1U << static_cast<unsigned>(event);
}

struct Trigger {
  EventMask events = 0;
  Selector subject;              ///< The objects watched; for a step, whose turn it must be.
  FilterId met = kAnyPermanent;  ///< What Event::Meets must meet.
  bool has_condition = false;    ///< The first instruction is an intervening "if" (rule 603.4).
  bool in_extra_turn = false;    ///< A delayed trigger waits for the extra turn just added.
};

enum class Timing : std::uint8_t { Instant, Sorcery, YourTurn, YourUpkeep };

enum class AbilityKind : std::uint8_t {
  Spell,  ///< What a spell does, or one mode of it. Permanent spells have one too.
  Activated,
  Mana,  ///< An AddMana instruction, and perhaps a Deal to its controller.
  Triggered,
  Static,
  Replacement,  ///< The body of a ReplaceDraw.
  Count,
};

struct Ability {
  AbilityKind kind = AbilityKind::Spell;
  CardId card = 0;
  InstructionId begin = 0;
  InstructionId end = 0;
  FixedList<TargetSpec, 3> targets;
  Trigger trigger;
  Cost cost;
  Timing timing = Timing::Instant;
  bool once_per_turn = false;
  bool from_graveyard = false;

  /// A mana ability that the payment solver may use unasked.
  [[nodiscard]] constexpr bool is_plain_mana() const {
    return kind == AbilityKind::Mana && cost.tap && !cost.sacrifice_self && cost.life == 0 &&
           cost.payment == Cost::Payment::None && cost.mana.total() == 0;
  }
};

// Stable lower-case names, for files and for the network's vocabulary.
[[nodiscard]] std::string_view name_of(Op op);
[[nodiscard]] std::string_view name_of(Ref ref);
[[nodiscard]] std::string_view name_of(Quantity quantity);
[[nodiscard]] std::string_view name_of(Place place);
[[nodiscard]] std::string_view name_of(Event event);
[[nodiscard]] std::string_view name_of(AbilityKind kind);

}  // namespace manamill
