#pragma once

// The sets that let the rules skip most permanents.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// What the permanent's plain mana abilities give now, those of its land types included.
[[nodiscard]] inline ManaYield yield_of(const State& state, ObjectId id) {
  const Traits traits = state.objects[id].traits;
  if (has_any(traits, trait::kNoActivation)) return {};
  ManaYield yield = has_any(traits, trait::kTextLost) ? ManaYield{} : state.card(id).yield;
  if (has_any(traits, trait::kLandTypes)) {
    yield.painless |= (traits & trait::kLandTypes) >> trait::kLandTypeShift;
    yield.amount = 1;
  }
  yield.painful &= ~yield.painless;
  return yield;
}

/// Files the permanent by its present characteristics.
void index_permanent(State& state, ObjectId id);
void unindex_permanent(State& state, ObjectId id);

}  // namespace manamill::rules
