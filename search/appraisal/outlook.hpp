#pragma once

// Carries a forecast through what is already under way: the stack, combat and delayed triggers.

#include "search/appraisal/forecast.hpp"

namespace manamill {

/// Whether an attack that has yet to be blocked is worked out too, which costs more.
enum class Horizon : std::uint8_t { Declared, NextAttack };

/// The forecast's score once all that is under way has happened.
[[nodiscard]] Points play_out(Forecast& forecast, BlockPlanner& planner, Horizon horizon);

/// That player's creatures that can attack: now, or once they have untapped and settled in.
[[nodiscard]] ObjectSet ready_attackers(Forecast& forecast, Player player);
[[nodiscard]] ObjectSet future_attackers(Forecast& forecast, Player player);
/// That player's creatures that can block unless they are tapped.
[[nodiscard]] ObjectSet possible_blockers(Forecast& forecast, Player player);

/// A side of a combat, with the mana that it has for regenerating and boosting its creatures.
struct CombatSide {
  Player player = 0;
  ObjectSet creatures;
  int mana = 0;
};

/// Sets the combat up. `reach` is as for BlockPlanner::begin.
void combat_side(Forecast& forecast, BlockPlanner& planner, const CombatSide& attack,
                 const CombatSide& defence, int reach = 0);

}  // namespace manamill
