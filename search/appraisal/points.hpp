#pragma once

// The scale on which the heuristics weigh unlike things against each other.

#include <algorithm>
#include <array>

namespace manamill {

/// A plain 2/2 creature is about 90 points, and one life out of twenty about 9.
using Points = int;

inline constexpr Points kWin = 20'000;
inline constexpr Points kCardPoints = 70;  ///< An unknown card in hand.

inline constexpr int kTabledLife = 40;
inline constexpr auto kLifeWorths = [] {
  std::array<Points, kTabledLife + 1> sums{};
  for (int life = 1; life <= kTabledLife; ++life)
    sums[life] = sums[life - 1] + 4 + 100 / (life + 1);
  return sums;
}();

/// Each life is dearer than the one above it. Death itself is counted apart.
constexpr Points life_worth(int life) {
  if (life > kTabledLife) return kLifeWorths.back() + 5 * std::min(life - kTabledLife, 1000);
  return kLifeWorths[std::max(life, 0)];
}

/// Next to nothing until few cards are left.
constexpr Points library_worth(int cards) {
  return 2 * cards - 2400 / (std::max(cards, 0) + 2);
}

/// What a player's land number `count` adds.
constexpr Points land_worth(int count) {
  constexpr std::array<Points, 8> kWorths{150, 150, 140, 120, 90, 65, 45, 30};
  return kWorths[std::clamp(count, 0, 7)];
}

}  // namespace manamill
