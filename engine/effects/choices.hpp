#pragma once

// Instructions that pick or show objects. Each returns false while it waits for a decision.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Op::Choose, Op::Look and Op::RevealUntil.
bool choose_or_look(State& state, Frame& frame, const Instruction& instruction, Player player);
bool choose_source(State& state, Frame& frame, const Instruction& instruction);
bool choose_land_type(State& state, Frame& frame);

/// Whether the instruction picks from a library without regard to the order of its cards.
[[nodiscard]] bool is_search(const State& state, const Instruction& instruction);

/// Whether Frame::they could carry out the instruction as a cost.
[[nodiscard]] bool can_do_in_full(const State& state, const Frame& frame,
                                  const Instruction& instruction);

}  // namespace manamill::rules
