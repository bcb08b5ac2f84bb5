#pragma once

// Instructions that act on objects. Each returns false while it waits for a decision.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Op::Mark, Op::Reveal, and Op::Deal to Op::Auction but for Put and Create.
bool act_on_objects(State& state, Frame& frame, const Instruction& instruction);

/// Op::Put.
bool put_objects(State& state, Frame& frame, const Instruction& instruction, Player player);

}  // namespace manamill::rules
