#pragma once

#include "jobs/drafting/picks/draft_data.hpp"

namespace manamill {

struct DraftEvalOptions {
  std::string picker;
  std::string set;
  PickDataOptions data;
  std::optional<double> holdout;
  bool allow_unknown = false;

  [[nodiscard]] Limits limits() const { return {{"holdout", holdout, 0, 1}}; }
};

/// Measures how often a picker agrees with recorded picks.
[[nodiscard]] JobResult run_draft_eval(const DraftEvalOptions& options, Job& job);

}  // namespace manamill
