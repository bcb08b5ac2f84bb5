#pragma once

// The parts of the greedy bot. Each writes a score for every option of its kind of decision.

#include <span>

#include "search/greedy/appraiser.hpp"

namespace manamill {

/// The score of an option that is not worth a thought.
inline constexpr Points kNever = -4 * kWin;

/// By how much an option trails where the bot has a rule for the choice but no measure of it.
inline constexpr Points kSecondBest = -30;

/// The kind of moment at which the player has priority; 0 if it is one to pass at.
[[nodiscard]] Moments moment_of(const View& view, const CardHints& hints);

void score_priority(Appraiser& appraiser, Moments now, std::span<Points> scores);

/// Any decision but Priority, Attack and Block.
void score_answers(Appraiser& appraiser, std::span<Points> scores);

/// The most life that tapping for that cost can take from the player.
[[nodiscard]] int pain_of(Board& board, const ManaCost& cost);

/// What a mana ability that costs more than a tap gains by letting a card in hand be cast.
[[nodiscard]] Points mana_ability_gain(Appraiser& appraiser, const StackEntry& entry);

/// How well playing that land suits the hand.
[[nodiscard]] Points land_score(Appraiser& appraiser, ObjectId land);

[[nodiscard]] bool keeps_hand(Board& board);

}  // namespace manamill
