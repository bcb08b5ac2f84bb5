#pragma once

#include "search/appraisal/board.hpp"

namespace manamill {

/// All that a player has, in points: life, mana, cards in every zone, permanents and their
/// counters. `guessed` cards in a hand or library count as average ones.
[[nodiscard]] Points standing_of(Board& board, Player player, const ObjectSet& guessed = {});

/// Whether the player's creatures have as much power as the other has life.
[[nodiscard]] bool is_looming(const Board& board, Player player);

}  // namespace manamill
