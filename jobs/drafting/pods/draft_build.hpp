#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

struct DraftBuildOptions {
  std::vector<std::string>
      pool;  ///< The cards, each once for every copy, or a file that lists them.
  std::string set;
  std::string ratings;
};

/// Builds a 40-card deck from a drafted pool.
[[nodiscard]] JobResult run_draft_build(const DraftBuildOptions& options, Job& job);

}  // namespace manamill
