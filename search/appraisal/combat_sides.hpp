#pragma once

// Who takes part in a combat, and with what help from their own abilities.

#include "search/appraisal/block_planner.hpp"
#include "search/appraisal/board.hpp"

namespace manamill {

/// That player's creatures that can attack once they have untapped and settled in.
[[nodiscard]] ObjectSet future_attackers(Board& board, Player player);
/// That player's creatures that can block unless they are tapped.
[[nodiscard]] ObjectSet possible_blockers(Board& board, Player player);

/// Once blocks are declared: who dies in the fight that `attacker` is in, if `helped`, one of those
/// who take part, gets the boost.
[[nodiscard]] ObjectSet casualties(Board& board, ObjectId attacker, ObjectId helped = kNoObject,
                                   const Boost& boost = {});

/// A side of a combat, with the mana that it has for regenerating and boosting its creatures.
struct CombatSide {
  Player player = 0;
  ObjectSet creatures;
  int mana = 0;
};

/// A side with the mana that its player has now.
[[nodiscard]] CombatSide side_now(Board& board, Player player, const ObjectSet& creatures);

/// Sets up this turn's combat. `stakes.life` is filled in.
void set_up_combat(Board& board, BlockPlanner& planner, const CombatSide& attack,
                   const CombatSide& defence, BlockPlanner::Stakes stakes);

/// Sets up a later turn's, by when damage, shields and this turn's boosts are gone. A side may
/// include creature cards that its player is about to cast.
void set_up_later_combat(Board& board, BlockPlanner& planner, const CombatSide& attack,
                         const CombatSide& defence, const BlockPlanner::Stakes& stakes);

}  // namespace manamill
