#pragma once

// Rule 122. A kind of counter is a name in the card pool, so there may be any number of kinds.

#include "engine/state/state.hpp"

namespace manamill::rules {

[[nodiscard]] int counters_on(const State& state, ObjectId id, CounterKindId kind);
/// Adds that many, or removes them if `change` is negative.
void change_counters(State& state, ObjectId id, CounterKindId kind, int change);

[[nodiscard]] bool have_same_counters(const State& state, ObjectId left, ObjectId right);
/// Gives a copy that holds last known information the counters of the original.
void copy_counters(State& state, ObjectId from, ObjectId to);

/// Rule 122.2.
inline void forget_counters(State& state, const ObjectSet& objects) {
  if (state.counters.empty()) return;
  state.counters.erase_if([&](const Counters& some) { return objects.has(some.object); });
}

}  // namespace manamill::rules
