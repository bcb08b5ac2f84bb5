#pragma once

// Which boosters a run's pods open. A run keeps those that it began with.

#include "io/sets/set_file.hpp"
#include "jobs/drafting/pods/draft_sim.hpp"

namespace manamill {

/// Gives the set the collation of the run in `out`, if that records none.
void keep_collation_of_run(const Job& job, CardSet& set);

/// Adds the set's collation to a run's settings.
void record_collation(const CardSet& set, Json& settings);

/// The set as a run's setting, which tells whether its cards or boosters have changed.
[[nodiscard]] std::string set_setting(const CardSet& set);

/// The set of those options, as a cube if it is one. Throws Error if that is too small for a pod.
[[nodiscard]] LoadedSet load_drafted_set(Job& job, const DraftSimOptions& options);

}  // namespace manamill
