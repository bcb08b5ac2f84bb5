#pragma once

#include <cstdint>
#include <vector>

#include "engine/decks/deck.hpp"

namespace manamill::evolution {

/// A deck with its results in one generation.
struct Contender {
  Deck deck;
  std::uint64_t games = 0;
  std::uint64_t half_points = 0;  ///< Two for a win, and one for a drawn or capped game.

  /// Its share of the points, once it has played.
  [[nodiscard]] double score() const {
    return static_cast<double>(half_points) / static_cast<double>(2 * games);
  }
};

/// The decks of one generation. After their contest they are ranked, the best first.
using Field = std::vector<Contender>;

}  // namespace manamill::evolution
