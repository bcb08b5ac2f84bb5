#pragma once

#include "jobs/run/job.hpp"
#include "jobs/run/lineup/set_loading.hpp"
#include "search/appraisal/points.hpp"
#include "search/draft/picker.hpp"
#include "search/draft/picker_spec.hpp"

namespace manamill {

/// Reads the spec's file, if it has one. `set` gives `archetype` its default weights. Throws Error.
[[nodiscard]] std::unique_ptr<PickerSource> load_picker(const PickerSpec& spec, const CardSet& set);

/// What decks are built by: that picker's order of first picks or, if there is none, the builder's
/// own judgement. Warns of cards that the picker doesn't know. Throws Error.
[[nodiscard]] std::vector<Points> load_worths(Job& job, const std::string& picker,
                                              const CardSet& set);

}  // namespace manamill
