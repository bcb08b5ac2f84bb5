#pragma once

// The scale on which the heuristics weigh unlike things against each other.

#include <algorithm>

namespace manamill {

/// A plain 2/2 creature is about 130 points, and one life out of twenty about 14.
using Points = int;

inline constexpr Points kWin = 20'000;
inline constexpr Points kCardPoints = 70;  ///< An unknown card in hand.

/// Next to nothing until few cards are left.
constexpr Points library_worth(int cards) {
  return 2 * cards - 2400 / (std::max(cards, 0) + 2);
}

constexpr Points percent(Points points, int share) {
  return points * share / 100;
}

}  // namespace manamill
