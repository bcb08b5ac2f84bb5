#pragma once

// Greedy gives each option of a decision a score, and takes the first of the highest.

#include "engine/state/decision.hpp"
#include "search/appraisal/points.hpp"

namespace manamill {

/// The score of an option that is not worth a thought.
inline constexpr Points kNever = -4 * kWin;

/// By how much an option trails where the bot has a rule for the choice but no measure of it.
inline constexpr Points kSecondBest = -30;

/// The first of the options with the highest score.
[[nodiscard]] Option best_option(const Decision& decision, auto score_of) {
  Option best = decision.options[0];
  Points best_score = kNever;
  for (const Option& option : decision.options) {
    const Points score = score_of(option);
    if (score <= best_score) continue;
    best = option;
    best_score = score;
  }
  return best;
}

}  // namespace manamill
