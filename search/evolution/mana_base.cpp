#include "search/evolution/mana_base.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace manamill::evolution {
namespace {

/// Every colour in use gets this share of all mana symbols on top of its own, because even one
/// card needs several sources to be cast in time.
constexpr double kSplashShare = 1.0 / 6;
/// What is left of a land's worth if it hurts, triggers something or enters tapped.
constexpr double kDrawbackFactor = 0.7;

/// The wants of a deck's spells, and how far its lands meet them.
class ColorNeeds {
 public:
  ColorNeeds(const CardPool& pool, std::span<const CardId> cards) {
    double symbols = 0;
    for (const CardId id : cards) {
      const Card& card = pool.card(id);
      if (is_land(card)) add(card);
      for (int color = 0; color < kColorCount; ++color) {
        demand_[color] += card.cost.pips[color];
        symbols += card.cost.pips[color];
      }
    }
    for (double& demand : demand_) {
      if (demand > 0) demand += kSplashShare * symbols;
    }
  }

  void add(const Card& land) {
    for (unsigned color = 0; color < kColorCount; ++color) {
      if ((colors_made(land) >> color & 1U) != 0) ++sources_[color];
    }
  }

  /// Sainte-Laguë's quotient, summed over the colours that the land makes.
  [[nodiscard]] double worth(const Card& land) const {
    // Any mana is better than none, where no colour is wanted.
    double worth = colors_made(land) != 0 || land.yield.amount != 0 ? 1e-6 : 0;
    for (unsigned color = 0; color < kColorCount; ++color) {
      if ((colors_made(land) >> color & 1U) == 0) continue;
      worth += demand_[color] / (2 * sources_[color] + 1);
    }
    const bool has_drawback =
        land.yield.painful != 0 || land.events != 0 || has_any(land.traits, trait::kEntersTapped);
    return has_drawback ? worth * kDrawbackFactor : worth;
  }

 private:
  std::array<double, kColorCount> demand_{};
  std::array<int, kColorCount> sources_{};
};

}  // namespace

int lands_wanted(int size, double mean_mana_value) {
  return static_cast<int>(std::lround(size * std::min(0.31 + 0.03 * mean_mana_value, 0.5)));
}

CardCounts choose_lands(const CardPool& pool, std::span<const CardId> cards, int count,
                        CardCounts supply) {
  std::erase_if(supply, [](const auto& entry) { return entry.second <= 0; });
  ColorNeeds needs(pool, cards);
  const auto is_worse = [&](const auto& left, const auto& right) {
    return needs.worth(pool.card(left.first)) < needs.worth(pool.card(right.first));
  };
  CardCounts chosen;
  for (; count > 0 && !supply.empty(); --count) {
    const auto best = std::max_element(supply.begin(), supply.end(), is_worse);
    ++chosen[best->first];
    needs.add(pool.card(best->first));
    if (--best->second == 0) supply.erase(best);
  }
  return chosen;
}

}  // namespace manamill::evolution
