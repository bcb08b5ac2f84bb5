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

/// The player, holding priority, plays a land or begins a spell or an ability.
void make_play(State& state, Player player, const Option& play);

/// Rule 117.4: both players have passed, so the top of the stack resolves or the step ends.
void pass_in_succession(State& state);

/// Task::Settle (rule 117.5): state-based actions, then waiting triggers, until neither is left.
bool settle(State& state);

/// Task::Priority.
bool take_priority(State& state);

}  // namespace manamill::rules
