#pragma once

// What the card language compiles to. The rules run these tables; heuristics and the network read
// the same tables to understand a card.

#include <cstdint>
#include <string_view>

#include "engine/cards/mana.hpp"
#include "engine/cards/operands.hpp"
#include "engine/cards/ops.hpp"
#include "engine/core/fixed_list.hpp"

namespace manamill {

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
  KeywordId keyword = kNoKeyword;  ///< One without a bit in `traits`.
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

struct EventRow {
  Event value;
  std::string_view name;    ///< In files. It never changes.
  std::string_view phrase;  ///< In the card language.
  ZoneMask zones = 0;       ///< Where its object is. A step has none.
};

inline constexpr EnumTable<EventRow> kEvents{
    {Event::Enters, "enters", "enters", kInPlay},
    {Event::Dies, "dies", "dies", kInPlay},
    {Event::Leaves, "leaves", "leaves", kInPlay},
    {Event::BecomesTapped, "becomes_tapped", "becomes tapped", kInPlay},
    {Event::TappedForMana, "tapped_for_mana", "is tapped for mana", kInPlay},
    {Event::Cast, "cast", "is cast", kOnStack},
    {Event::Attacks, "attacks", "attacks", kInPlay},
    {Event::Blocks, "blocks", "blocks", kInPlay},
    {Event::BecomesBlocked, "becomes_blocked", "becomes blocked", kInPlay},
    {Event::Meets, "meets", "meets", kInPlay},
    {Event::DealsDamage, "deals_damage", "deals damage", kInPlay},
    {Event::DamagesPlayer, "damages_player", "damages player", kInPlay},
    {Event::FirstDraw, "first_draw", "is drawn first", zone_bit(Zone::Hand)},
    {Event::Upkeep, "upkeep", "upkeep"},
    {Event::DrawStep, "draw_step", "draw-step"},
    {Event::EndOfCombat, "end_of_combat", "end-of-combat"},
    {Event::EndStep, "end_step", "end-step"},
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

inline constexpr EnumNames<AbilityKind> kAbilityKinds{
    {AbilityKind::Spell, "spell"},   {AbilityKind::Activated, "activated"},
    {AbilityKind::Mana, "mana"},     {AbilityKind::Triggered, "triggered"},
    {AbilityKind::Static, "static"}, {AbilityKind::Replacement, "replacement"}};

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

}  // namespace manamill
