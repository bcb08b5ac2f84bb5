#pragma once

// Rules 601 and 602: casting spells and activating abilities.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Rule 601.2a.
void move_to_stack(State& state, ObjectId card, Player caster);

// Each starts Task::Announce for a play that priority offered.
void begin_casting(State& state, ObjectId card, Player caster);
void begin_activating(State& state, ObjectId source, AbilityId ability, Player player);

/// Task::Announce: mode, X, targets and costs, in that order.
bool announce(State& state);

}  // namespace manamill::rules
