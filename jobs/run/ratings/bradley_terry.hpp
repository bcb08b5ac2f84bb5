#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "jobs/run/ratings/elo.hpp"

namespace manamill {

/// Games between two different players.
struct Encounter {
  std::size_t first = 0;
  std::size_t second = 0;
  double games = 0;
  double points = 0;   ///< The first player's. A draw is half a point.
  PairCounts pairs{};  ///< Those of the games that came in pairs, by the first player's points.
};

/// The ratings of the players numbered from 0, with the mean 0. Ratings and errors are finite even
/// for a perfect score, or for players whom no chain of games connects.
[[nodiscard]] std::vector<Rating> bradley_terry(std::size_t players,
                                                std::span<const Encounter> encounters);

}  // namespace manamill
