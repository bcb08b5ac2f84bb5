#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

using AbilityList = FixedList<AbilityId, 16>;

/// The object's activated abilities, in the order that Activate options count them: those of its
/// basic land types, the printed ones, then the granted ones without repeats.
[[nodiscard]] AbilityList activated_abilities(const State& state, ObjectId id);

/// Whether that list is just the card's own, which is quicker to read.
[[nodiscard]] inline bool has_only_printed_abilities(const State& state, ObjectId id) {
  return !has_any(state.objects[id].traits, trait::kLandTypes | trait::kTextLost | trait::kGranted);
}

}  // namespace manamill::rules
