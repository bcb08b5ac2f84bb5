#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Makes an empty state ready for cards.
void prepare(State& state, const CardPool& pool, std::uint64_t seed, const GameOptions& options);

/// The procedure that runs next, unless one has an answer waiting.
[[nodiscard]] Task next_task(State& state);
/// Runs one procedure. False if it waits for a decision.
bool run_task(State& state, Task task);

/// Runs the game until it waits for a decision or is over.
void advance(State& state);

}  // namespace manamill::rules
