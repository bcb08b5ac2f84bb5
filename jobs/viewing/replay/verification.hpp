#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

/// Replays every game of the shards, over all ranks and threads, with `own` or else with each
/// shard's own cards. It fails if any game departs from its record.
[[nodiscard]] JobResult verify_shards(Job& job, const std::vector<std::filesystem::path>& shards,
                                      const std::vector<SourceFile>* own);

}  // namespace manamill
