#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

/// Checks every byte of the shards that a path stands for, and replays each game once, over all
/// ranks and threads, with `own` or else with each shard's own cards. It throws Error for a damaged
/// shard, and fails if any game departs from its record.
[[nodiscard]] JobResult verify_shards(Job& job, const std::string& path,
                                      const std::vector<SourceFile>* own);

}  // namespace manamill
