#pragma once

// Answers by rule of thumb, with no trial. They serve for both players inside a trial, and for the
// questions whose answers show only in later turns.

#include "search/appraisal/board.hpp"

namespace manamill {

/// For any decision but Priority, Attack and Block. It need not be that of the board's player.
[[nodiscard]] Points quick_score(Board& board, const Decision& decision, const Option& option);

/// The first of the options with the highest quick score.
[[nodiscard]] Option quick_answer(Board& board, const Decision& decision);

/// How promising a target is to the player who picks it. It is negative on the wrong side.
[[nodiscard]] Points target_rank(Board& board, const AbilityHint& hint, Player chooser,
                                 ObjectId id);

/// What a player loses by giving up an object for a cost of the entry in progress.
[[nodiscard]] Points price_of(Board& board, ObjectId id);

}  // namespace manamill
