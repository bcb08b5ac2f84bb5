#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

struct DraftPickOptions {
  std::string picker;
  std::string set;
  std::vector<std::string> pack;  ///< As a person types them, and so is the pool.
  std::vector<std::string> pool;
};

/// Ranks the cards of one pack.
[[nodiscard]] JobResult run_draft_pick(const DraftPickOptions& options, Job& job);

}  // namespace manamill
