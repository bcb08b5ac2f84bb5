#pragma once

#include <span>

#include "search/greedy/line_search.hpp"

namespace manamill {

/// Scores the options of a Priority decision: a land first, then the plays that make the most of
/// the mana. Returns the line of the best play, even if that is to wait.
PlayLine score_priority(Lookahead& lookahead, Moments now, std::span<Points> scores);

}  // namespace manamill
