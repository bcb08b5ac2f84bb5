#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/library/card_library.hpp"

namespace manamill {

/// A card as its place in a table of names, such as a set's.
using DraftCard = std::uint16_t;

inline constexpr std::size_t kMostSetCards = 30'000;

enum class Rarity : std::uint8_t { Common, Uncommon, Rare, Mythic, Count };

struct RarityRow {
  Rarity value;
  std::string_view name;
  std::size_t sheet;  ///< Of the classic booster.
};

inline constexpr EnumTable<RarityRow> kRarities{
    {Rarity::Common, "common", 0},
    {Rarity::Uncommon, "uncommon", 1},
    {Rarity::Rare, "rare", 2},
    {Rarity::Mythic, "mythic", 2},
};

/// What drafting needs to know of a card. The engine need not be able to play it.
struct SetCard {
  std::string name;
  std::string mana_cost;  ///< Of its front face, as Scryfall spells it. So is `type_line`.
  std::string type_line;
  ManaMask identity = 0;  ///< Its colour identity.
  Rarity rarity = Rarity::Common;

  [[nodiscard]] bool is(std::string_view type) const {
    return type_line.find(type) != std::string::npos;
  }
  [[nodiscard]] bool is_basic_land() const { return is("Basic") && is("Land"); }
};

/// The cards from which some of a booster's slots are filled.
struct Sheet {
  struct Entry {
    DraftCard card = 0;
    std::uint64_t weight = 1;  ///< Positive.
  };

  std::vector<Entry> entries;
  bool balances_colors = false;  ///< Five cards or more from it show every colour that they can.
  bool repeats = false;          ///< A booster may have an entry twice.
  bool fixed = false;            ///< A booster has every entry, as often as its weight says.
  std::string name{};            ///< For messages. It may have none.
};

/// One of the make-ups that a set's boosters come in.
struct BoosterLayout {
  struct Slots {
    std::size_t sheet = 0;
    int count = 0;
  };

  std::uint64_t weight = 1;  ///< Positive.
  std::vector<Slots> slots;
  /// Where a set's rounds differ, the one that it is for. They start again after the last.
  std::size_t round = 0;
};

/// How boosters are filled from the sheets.
enum class Collation : std::uint8_t {
  Printed,  ///< Each booster on its own, with every card at its sheet's rate.
  Cube,     ///< Weights are copies, and a pod is dealt each copy at most once.
  /// As Printed, but a balanced sheet is drawn from again until it shows five colours, which
  /// favours cards of one colour. Runs that record no collation have it.
  Redrawn,
};

struct CardSet {
  std::string code;            ///< Such as "6ED".
  std::vector<SetCard> cards;  ///< Each name once, sorted.
  std::vector<Sheet> sheets;
  std::vector<BoosterLayout> layouts;
  Collation collation = Collation::Printed;
  /// By card: how many its file holds, or 0 if it is not for boosters. Empty for one of each.
  std::vector<std::uint64_t> copies{};
  /// Its file only lists cards, and doesn't tell whether they are a set or a cube.
  bool may_be_cube = false;

  [[nodiscard]] std::vector<std::string> names() const;
};

/// Gives a set the classic booster, in place of any other: a rare, 3 uncommons and 11 commons,
/// without basic lands. A rare is twice as likely as a mythic, and copies multiply that. The slots
/// of a rarity that the set lacks go to the commonest that it has. Throws Error if it has nothing
/// but basic lands.
void add_classic_boosters(CardSet& set);

/// Makes the set a cube: its copies are shuffled together, whatever their rarity, for packs of 15.
void make_cube(CardSet& set);

/// The facts of a card that the engine plays.
[[nodiscard]] SetCard set_card_of(const CardPool& pool, CardId id);

/// The library's set of that code, in any letter case, in classic boosters. Throws Error if there
/// is none.
[[nodiscard]] CardSet built_in_set(const CardLibrary& library, std::string_view code = kDefaultSet);

}  // namespace manamill
