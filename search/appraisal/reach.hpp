#pragma once

#include "search/appraisal/board.hpp"

namespace manamill {

/// About the most that the known spells and the ready abilities of a player can do at once, with
/// the mana that they have.
struct Reach {
  int burn = 0;     ///< Damage to the opponent.
  int boosted = 0;  ///< The same if an attacker is unblocked.
  int damage = 0;   ///< Damage to one creature.
  Boosts boosts;
};

[[nodiscard]] Reach reach_of(Board& board, Player player);

}  // namespace manamill
