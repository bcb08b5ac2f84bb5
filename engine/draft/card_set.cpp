#include "engine/draft/card_set.hpp"

#include <algorithm>
#include <cctype>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

std::uint64_t copies_in_set(const CardSet& set, std::size_t card) {
  return set.copies.empty() ? 1 : set.copies[card];
}

}  // namespace

std::vector<std::string> CardSet::names() const {
  std::vector<std::string> names(cards.size());
  std::ranges::transform(cards, names.begin(), &SetCard::name);
  return names;
}

void add_classic_boosters(CardSet& set) {
  constexpr std::array<int, 3> kSlotsByRarity{11, 3, 1};
  std::array<Sheet, kSlotsByRarity.size()> sheets;
  sheets.front().balances_colors = true;
  for (std::size_t place = 0; place < set.cards.size(); ++place) {
    const SetCard& card = set.cards[place];
    const std::uint64_t copies = copies_in_set(set, place);
    if (card.is_basic_land() || copies == 0) continue;
    sheets[kRarities[card.rarity].sheet].entries.push_back(
        {static_cast<DraftCard>(place), card.rarity == Rarity::Rare ? 2 * copies : copies});
  }

  set.sheets.clear();
  BoosterLayout layout;
  int unfilled = 0;
  for (std::size_t rarity = 0; rarity < sheets.size(); ++rarity) {
    if (sheets[rarity].entries.empty()) {
      unfilled += kSlotsByRarity[rarity];
    } else {
      layout.slots.push_back({set.sheets.size(), kSlotsByRarity[rarity]});
      set.sheets.push_back(std::move(sheets[rarity]));
    }
  }
  if (layout.slots.empty()) throw Error::bad_input("has no cards for boosters");
  layout.slots.front().count += unfilled;
  set.layouts = {std::move(layout)};
  set.collation = Collation::Printed;
}

void make_cube(CardSet& set) {
  constexpr int kCubePackSize = 15;
  Sheet sheet;
  for (std::size_t place = 0; place < set.cards.size(); ++place) {
    const std::uint64_t copies = copies_in_set(set, place);
    if (copies > 0) sheet.entries.push_back({static_cast<DraftCard>(place), copies});
  }
  set.sheets = {std::move(sheet)};
  set.layouts = {{.slots = {{0, kCubePackSize}}}};
  set.collation = Collation::Cube;
}

SetCard set_card_of(const CardPool& pool, CardId id) {
  const Card& card = pool.card(id);
  const CardText& text = pool.text(id);
  Traits identity = card.traits | card.traits >> trait::kLandTypeShift | card.cost_colors;
  // Rule 903.4: the mana symbols of its abilities count. "Any colour" has no symbol.
  const ManaMask made = card.yield.painless | card.yield.painful;
  if ((made & trait::kColors) != trait::kColors) identity |= made;
  for (const std::string& rule : text.rules) {
    for (unsigned color = 0; color < kColorCount; ++color) {
      const std::string symbol{'{', kManaLetters[color], '}'};
      if (rule.find(symbol) != std::string::npos) identity |= 1U << color;
    }
  }
  const auto* const rarity = kRarities.find(text.rarity);
  return {.name = text.name,
          .mana_cost = text.mana_cost,
          .type_line = text.type_line,
          .identity = static_cast<ManaMask>(identity & trait::kColors),
          .rarity = rarity == nullptr ? Rarity::Common : rarity->value};
}

CardSet built_in_set(const CardLibrary& library, std::string_view code) {
  const auto found = library.sets().find(fold_name(code));
  if (found == library.sets().end()) {
    throw Error::bad_input("no built-in set is called '" + std::string(code) + "'");
  }
  const auto& [folded, printings] = *found;
  std::vector<std::string> names(printings.size());
  std::ranges::transform(printings, names.begin(), &CardLibrary::Printing::name);
  const CardPool pool = library.pool(names);
  CardSet set{folded};
  for (char& letter : set.code) letter = static_cast<char>(std::toupper(letter));
  for (const auto& [name, rarity] : printings) {
    set.cards.push_back(set_card_of(pool, pool.require(name)));
    if (const RarityRow* own = kRarities.find(rarity)) set.cards.back().rarity = own->value;
  }
  std::ranges::sort(set.cards, {}, &SetCard::name);
  add_classic_boosters(set);
  return set;
}

}  // namespace manamill
