#pragma once

// What instructions act on and with: filters, selectors, amounts and places. A `name` or `code` in
// these tables stands in stored files, and never changes; a `phrase` is the card language's.

#include <cstdint>
#include <limits>
#include <string_view>

#include "engine/cards/keywords.hpp"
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
    KeywordId keyword = kNoKeyword;  ///< One without a bit in `traits`.

    [[nodiscard]] constexpr bool has_names() const { return (subtype | keyword) != 0; }
    [[nodiscard]] constexpr bool empty() const {
      return traits == 0 && status == 0 && !has_names();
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

enum class RefKind : std::uint8_t {
  Player,    ///< A pronoun for players.
  Object,    ///< A pronoun for what the spell or ability was put on the stack with.
  Register,  ///< A pronoun for what it has collected while resolving.
  Compound,  ///< It has operands of its own.
};

struct RefRow {
  Ref value;
  std::string_view name;
  RefKind kind;
  std::string_view phrase;  ///< Empty where it has a grammar of its own.
};

inline constexpr EnumTable<RefRow> kRefs{
    {Ref::None, "none", RefKind::Player},
    {Ref::You, "you", RefKind::Player, "you"},
    {Ref::Opponent, "opponent", RefKind::Player, "opponent"},
    {Ref::EachPlayer, "each_player", RefKind::Player, "each player"},
    {Ref::ThatPlayer, "that_player", RefKind::Player, "that player"},
    {Ref::OtherPlayer, "other_player", RefKind::Player, "other player"},
    {Ref::They, "they", RefKind::Player, "they"},
    {Ref::This, "this", RefKind::Object, "this"},
    {Ref::Enchanted, "enchanted", RefKind::Object, "enchanted"},
    {Ref::That, "that", RefKind::Object, "that"},
    {Ref::ThatCard, "that_card", RefKind::Object, "that card"},
    {Ref::Target, "target", RefKind::Object},
    {Ref::Chosen, "chosen", RefKind::Register, "chosen"},
    {Ref::Seen, "seen", RefKind::Register, "seen"},
    {Ref::Rest, "rest", RefKind::Register, "rest"},
    {Ref::Marked, "marked", RefKind::Register, "marked"},
    {Ref::Each, "each", RefKind::Compound},
    {Ref::Top, "top", RefKind::Compound},
    {Ref::ControllerOf, "controller_of", RefKind::Compound},
    {Ref::OwnerOf, "owner_of", RefKind::Compound},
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
  HalfLife,    ///< Half the life of `of`, rounded up.
  LifeGap,     ///< The difference between the lives of the controller and of `of`.
  CountersOn,  ///< The counters of kind `counter` on `of`.
  Count,
};

inline constexpr EnumNames<Quantity> kQuantities{
    {Quantity::Constant, "constant"},        {Quantity::X, "x"},
    {Quantity::ThatMany, "that_many"},       {Quantity::Share, "share"},
    {Quantity::CountOf, "count_of"},         {Quantity::PowerOf, "power_of"},
    {Quantity::ToughnessOf, "toughness_of"}, {Quantity::HalfLife, "half_life"},
    {Quantity::LifeGap, "life_gap"},         {Quantity::CountersOn, "counters_on"},
};

/// A number: `value` itself for a constant, otherwise the quantity times `value`.
struct Amount {
  Quantity quantity = Quantity::Constant;
  std::int16_t value = 0;
  Selector of;
  CounterKindId counter = 0;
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

struct PlaceRow {
  Place value;
  std::uint8_t code;
  std::string_view name;
  std::string_view phrase;
  Zone zone;
};

inline constexpr EnumTable<PlaceRow> kPlaces{
    {Place::Graveyard, 0, "graveyard", "into graveyard", Zone::Graveyard},
    {Place::Hand, 1, "hand", "into hand", Zone::Hand},
    {Place::Battlefield, 2, "battlefield", "onto battlefield", Zone::Battlefield},
    {Place::Exile, 3, "exile", "into exile", Zone::Exile},
    {Place::Top, 4, "top", "on top", Zone::Library},
    {Place::Bottom, 5, "bottom", "on bottom", Zone::Library},
    {Place::TopOrBottom, 6, "top_or_bottom", "on top or bottom", Zone::Library},
    {Place::Library, 7, "library", "into library", Zone::Library},
};

constexpr bool is_in_library(Place place) {
  return kPlaces[place].zone == Zone::Library;
}

}  // namespace manamill
