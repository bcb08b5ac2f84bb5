#pragma once

// Carries a forecast through what is already under way: the stack, combat and delayed triggers.

#include "search/appraisal/forecast.hpp"

namespace manamill {

/// Whether an attack that has yet to be blocked is worked out too, which costs more.
enum class Horizon : std::uint8_t { Declared, NextAttack };

/// The forecast's score once all that is under way has happened.
[[nodiscard]] Points play_out(Forecast& forecast, Skirmish& skirmish, Horizon horizon);

/// That player's creatures that can attack: now, or once they have untapped and settled in.
[[nodiscard]] ObjectSet ready_attackers(Forecast& forecast, Player player);
[[nodiscard]] ObjectSet future_attackers(Forecast& forecast, Player player);
/// That player's creatures that can block unless they are tapped.
[[nodiscard]] ObjectSet possible_blockers(Forecast& forecast, Player player);

/// A side of a skirmish, with the mana that it has for regenerating and boosting its creatures.
struct Muster {
  Player player = 0;
  ObjectSet creatures;
  int mana = 0;
};

/// Sets the skirmish up. `reach` is as for Skirmish::begin.
void muster(Forecast& forecast, Skirmish& skirmish, const Muster& attack, const Muster& defence,
            int reach = 0);

}  // namespace manamill
