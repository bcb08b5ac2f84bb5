#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

/// Plays the scripted positions of some files, and fails if any ends otherwise than it expects.
[[nodiscard]] JobResult run_scenario(const std::vector<std::string>& files, Job& job);

}  // namespace manamill
