#pragma once

#include <vector>

#include "search/appraisal/points.hpp"
#include "search/draft/picker.hpp"

namespace manamill {

/// What each of a set's cards adds to a deck that can cast it: about 60 for a plain 2/2 for two.
/// Cards of the pool are judged by their programs, and others by type and rarity alone.
[[nodiscard]] std::vector<Points> judged_worths(const CardSet& set, const CardPool& pool);

/// Worths on the same scale, in the order in which a picker would take the cards as a first pick.
[[nodiscard]] std::vector<Points> picker_worths(const CardSet& set, const PickerSource& source);

}  // namespace manamill
