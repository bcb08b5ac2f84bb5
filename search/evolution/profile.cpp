#include "search/evolution/profile.hpp"

#include <fmt/format.h>

#include <cctype>

#include "engine/core/error.hpp"

namespace manamill::evolution {

CardCounts count_cards(std::span<const CardId> cards) {
  CardCounts counts;
  for (const CardId card : cards) ++counts[card];
  return counts;
}

std::vector<CardId> spell_out(const CardCounts& counts) {
  std::vector<CardId> cards;
  for (const auto& [card, copies] : counts) cards.insert(cards.end(), copies, card);
  return cards;
}

std::vector<CardId> kinds_in(const CardCounts& counts) {
  std::vector<CardId> cards;
  cards.reserve(counts.size());
  for (const auto& [card, copies] : counts) cards.push_back(card);
  return cards;
}

int copies_in(const CardCounts& counts, CardId card) {
  const auto found = counts.find(card);
  return found == counts.end() ? 0 : found->second;
}

int total_of(const CardCounts& counts) {
  int total = 0;
  for (const auto& [card, copies] : counts) total += copies;
  return total;
}

ManaMask colors_made(const Card& card) {
  const Traits by_type = card.traits >> trait::kLandTypeShift;
  return static_cast<ManaMask>((by_type | card.yield.painless | card.yield.painful) & kAllColors);
}

bool suits(const Card& card, ManaMask colors) {
  if (!is_land(card)) return (card.cost_colors & ~colors) == 0;
  // Spells without colours are paid for by any land.
  return colors == 0 || colors_made(card) == 0 || (colors_made(card) & colors) != 0;
}

Profile profile_of(const CardPool& pool, std::span<const CardId> cards) {
  constexpr int kUsualX = 2;
  Profile profile;
  int mana = 0;
  for (const CardId id : cards) {
    const Card& card = pool.card(id);
    if (is_land(card)) ++profile.lands;
    profile.colors |= card.cost_colors;
    mana += card.mana_value + kUsualX * card.cost.x_count;
  }
  const auto spells = static_cast<double>(std::ssize(cards) - profile.lands);
  if (spells > 0) profile.mean_mana_value = mana / spells;
  return profile;
}

std::string color_letters(ManaMask colors) {
  std::string letters;
  for (unsigned color = 0; color < kColorCount; ++color) {
    if ((colors >> color & 1U) != 0) letters += kManaLetters[color];
  }
  return letters.empty() ? "C" : letters;
}

ManaMask parse_colors(std::string_view letters) {
  unsigned mask = 0;
  for (const unsigned char letter : letters) {
    const std::size_t type = kManaLetters.find(static_cast<char>(std::toupper(letter)));
    if (type == std::string_view::npos) {
      throw Error::bad_input(fmt::format(
          "colours are letters of WUBRG, such as 'RG', or C for none; not '{}'", letters));
    }
    mask |= 1U << type;
  }
  return static_cast<ManaMask>(mask & kAllColors);
}

}  // namespace manamill::evolution
