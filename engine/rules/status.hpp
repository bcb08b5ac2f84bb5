#pragma once

// Changes to a permanent that leave it on the battlefield.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Taps those that are untapped permanents.
void tap(State& state, const ObjectSet& permanents);
void untap(State& state, const ObjectSet& permanents);

/// Rule 506.4. An attacker stays blocked when its blockers leave.
void remove_from_combat(State& state, ObjectId id);

/// Rule 701.19: spends the shields of those that have one, and returns the rest.
[[nodiscard]] ObjectSet spare_regenerators(State& state, ObjectSet doomed);

/// Rule 302.6: the creatures that can neither attack nor pay {T}.
[[nodiscard]] inline ObjectSet summoning_sick(const State& state) {
  ObjectSet sick = state.sick & state.creatures;
  for (const ObjectId id : (sick & state.unusual)) {
    if (has_any(state.objects[id].traits, trait::kHaste)) sick.remove(id);
  }
  return sick;
}

}  // namespace manamill::rules
