#pragma once

#include "search/appraisal/board.hpp"

namespace manamill {

/// How well a player stands on the board's view, in log-odds. The difference between the two
/// players' standings gives the chance to win.
[[nodiscard]] float standing(Board& board, Player player);

/// The expected result, from -1 to 1, of a lead in standing.
[[nodiscard]] float expected_result(float lead);

}  // namespace manamill
