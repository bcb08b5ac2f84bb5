#pragma once

#include <string>
#include <vector>

#include "jobs/statistics/game_counts.hpp"

namespace manamill {

/// Whose side of a game counts. An empty list lets all pass.
struct SeatFilter {
  std::vector<std::string> decks;  ///< Names, long names or files.
  std::vector<std::string> bots;   ///< In any spelling.

  [[nodiscard]] bool passes(const DeckKey& deck) const;
  [[nodiscard]] bool passes(const std::string& bot) const;

  /// Throws Error for a deck or bot that no file had, since it is probably misspelt.
  void require_all_met(const GameCounts& totals) const;
};

}  // namespace manamill
