#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

struct DraftWeightsOptions {
  std::string picker = "archetype";
  std::string set;
  std::string layout = "named";
  std::string out;  ///< A new file for them, if one is wanted.

  [[nodiscard]] Limits limits() const { return {{"layout", layout, {"named", "tuples"}}}; }
};

struct DraftWeightsResult : JobResult {
  std::string file_text;  ///< What the file would hold, if none was written.
};

/// Gives or writes archetype weights: a set's defaults, or a model's.
[[nodiscard]] DraftWeightsResult run_draft_weights(const DraftWeightsOptions& options, Job& job);

}  // namespace manamill
