#pragma once

#include "jobs/run/job.hpp"
#include "search/appraisal/points.hpp"
#include "search/draft/picker.hpp"
#include "search/draft/picker_spec.hpp"

namespace manamill {

/// Reads the spec's file, if it has one. `set` gives `archetype` its default weights. Throws Error.
[[nodiscard]] std::unique_ptr<PickerSource> load_picker(const PickerSpec& spec, const CardSet& set);

/// Reads a set and notes its warnings, or gives Sixth Edition if there is no file. Throws Error.
[[nodiscard]] CardSet load_set(Job& job, const std::string& file, const std::string& booster = "");

/// What decks are built by: that picker's order of first picks or, if there is none, the builder's
/// own judgement. Warns of cards that the picker doesn't know. Throws Error.
[[nodiscard]] std::vector<Points> load_worths(Job& job, const std::string& picker,
                                              const CardSet& set);

}  // namespace manamill
