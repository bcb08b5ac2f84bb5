#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Rule 611.2: starts the effect of a lasting instruction that is resolving.
void start_lasting_effect(State& state, Frame& frame, const Instruction& instruction);

}  // namespace manamill::rules
