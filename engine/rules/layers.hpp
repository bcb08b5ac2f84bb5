#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Applies continuous effects (rule 613) to the stale permanents, and updates the indices.
void recompute(State& state);

/// Brings the cached characteristics up to date. Call it after a change, before reading them.
inline void refresh(State& state) {
  if (state.stale.any() || state.varying_effects) recompute(state);
}

/// Notes a change of status, which a filter such as [untapped creature] may be watching.
inline void note_status_change(State& state, const ObjectSet& permanents) {
  if (state.wide_effects) state.stale |= permanents;
}

}  // namespace manamill::rules
