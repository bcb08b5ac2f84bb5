#include "search/evolution/mana_base.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "search/evolution/color_needs.hpp"

namespace manamill::evolution {
namespace {

/// What is left of a land's worth if it hurts, triggers something or enters tapped.
constexpr double kDrawbackFactor = 0.7;

ColorNeeds needs_of(const CardPool& pool, std::span<const CardId> cards) {
  std::array<double, kColorCount> symbols{};
  for (const CardId id : cards) {
    for (int color = 0; color < kColorCount; ++color)
      symbols[color] += pool.card(id).cost.pips[color];
  }
  ColorNeeds needs(symbols);
  for (const CardId id : cards) {
    if (is_land(pool.card(id))) needs.add_land(colors_made(pool.card(id)));
  }
  return needs;
}

double land_worth_to(const ColorNeeds& needs, const Card& land) {
  // Any mana is better than none, where no colour is wanted.
  const bool makes_mana = colors_made(land) != 0 || land.yield.amount != 0;
  const double worth = needs.worth_of_land(colors_made(land), makes_mana ? 1e-6 : 0);
  const bool has_drawback =
      land.yield.painful != 0 || land.events != 0 || has_any(land.traits, trait::kEntersTapped);
  return has_drawback ? worth * kDrawbackFactor : worth;
}

}  // namespace

int lands_wanted(int size, double mean_mana_value) {
  return static_cast<int>(std::lround(size * std::min(0.31 + 0.03 * mean_mana_value, 0.5)));
}

CardCounts choose_lands(const CardPool& pool, std::span<const CardId> cards, int count,
                        CardCounts supply) {
  std::erase_if(supply, [](const auto& entry) { return entry.second <= 0; });
  ColorNeeds needs = needs_of(pool, cards);
  const auto is_worse = [&](const auto& left, const auto& right) {
    return land_worth_to(needs, pool.card(left.first)) <
           land_worth_to(needs, pool.card(right.first));
  };
  CardCounts chosen;
  for (; count > 0 && !supply.empty(); --count) {
    const auto best = std::max_element(supply.begin(), supply.end(), is_worse);
    ++chosen[best->first];
    needs.add_land(colors_made(pool.card(best->first)));
    if (--best->second == 0) supply.erase(best);
  }
  return chosen;
}

}  // namespace manamill::evolution
