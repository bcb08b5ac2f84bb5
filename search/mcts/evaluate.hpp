#pragma once

#include "search/appraisal/board.hpp"

namespace manamill {

/// How well a player stands, in log-odds. The difference between the two players' totals gives the
/// chance to win.
struct Evaluation {
  float life = 0;
  float impact = 0;   ///< Creatures as printed, other permanents, and lasting abilities.
  float threat = 0;   ///< The share of the other's life that an attack takes, most of all the next.
  float synergy = 0;  ///< What the creatures gain or lose through other cards.
  float resources = 0;  ///< Spells in hand or on the stack, and mana in play or in hand.
  float potential = 0;  ///< The remaining deck: its size, and the chance to draw lethal burn.

  [[nodiscard]] constexpr float total() const {
    return life + impact + threat + synergy + resources + potential;
  }
};

/// On the board's view.
[[nodiscard]] Evaluation evaluate_player(Board& board, Player player);

/// The expected result, from -1 to 1, of a lead in standing.
[[nodiscard]] float expected_result(float lead);

}  // namespace manamill
