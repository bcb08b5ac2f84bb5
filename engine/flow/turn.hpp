#pragma once

// Rule 500: the turn and its steps.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Rule 514.2: damage is removed, and effects that last for the turn end.
void wear_off(State& state);

/// Starts the next turn: an extra one if there is one (rule 500.7).
void begin_turn(State& state);

/// Task::BeginStep: the step's turn-based actions and triggers.
bool begin_step(State& state);

/// Both players have passed with an empty stack (rule 500.2).
void end_step(State& state);

}  // namespace manamill::rules
