#pragma once

// Rule 608: resolving spells and abilities, one instruction at a time.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Takes the top of the stack into State::frame.
void begin_resolving(State& state);

/// Task::Resolve.
bool continue_resolving(State& state);

/// Task::ReplaceDraw.
bool continue_replacing_draw(State& state);

}  // namespace manamill::rules
