#pragma once

// Rule 115: targets.

#include "engine/state/state.hpp"

namespace manamill::rules {

[[nodiscard]] ObjectSet legal_targets(const State& state, const TargetSpec& spec,
                                      const StackEntry& entry);

/// Whether every target that the entry's ability requires can be found.
[[nodiscard]] bool can_target(const State& state, const StackEntry& entry);

/// Asks for the targets of State::frame, and how to divide an amount among them (rule 601.2c, d).
/// Uses Frame::counter, and leaves it 0.
bool choose_targets(State& state);

/// Rule 608.2b: forgets the targets that have become illegal. False if all have.
bool recheck_targets(const State& state, StackEntry& entry);

}  // namespace manamill::rules
