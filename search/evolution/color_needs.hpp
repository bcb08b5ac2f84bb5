#pragma once

#include <array>
#include <numeric>

#include "engine/cards/mana.hpp"

namespace manamill::evolution {

/// The wants of a deck's spells, and how far its lands meet them.
class ColorNeeds {
 public:
  /// Takes the number of mana symbols of each colour.
  explicit ColorNeeds(const std::array<double, kColorCount>& symbols) : demand_(symbols) {
    const double total = std::accumulate(symbols.begin(), symbols.end(), 0.0);
    for (double& demand : demand_) {
      if (demand > 0) demand += kSplashShare * total;
    }
  }

  void add_land(ManaMask colors) {
    for (unsigned color = 0; color < kColorCount; ++color) {
      if ((colors >> color & 1U) != 0) ++sources_[color];
    }
  }

  /// Adds to `worth` Sainte-Laguë's quotient for each of the colours that a land makes.
  [[nodiscard]] double worth_of_land(ManaMask colors, double worth = 0) const {
    for (unsigned color = 0; color < kColorCount; ++color) {
      if ((colors >> color & 1U) != 0) worth += demand_[color] / (2 * sources_[color] + 1);
    }
    return worth;
  }

 private:
  /// Every colour in use gets this share of all mana symbols on top of its own, because even one
  /// card needs several sources to be cast in time.
  static constexpr double kSplashShare = 1.0 / 6;

  std::array<double, kColorCount> demand_;
  std::array<int, kColorCount> sources_{};
};

}  // namespace manamill::evolution
