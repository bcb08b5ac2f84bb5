#pragma once

// Rule 117: timing and priority.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Something has happened: settle the game, then give that player priority.
inline void give_priority(State& state, Player player) {
  state.priority = player;
  state.passes = 0;
  state.task = Task::Settle;
}

/// Task::Settle (rule 117.5): state-based actions, then waiting triggers, until neither is left.
bool settle(State& state);

/// Task::Priority.
bool take_priority(State& state);

}  // namespace manamill::rules
