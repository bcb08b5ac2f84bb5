#pragma once

#include "jobs/run/epochs/training_budget.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

struct DraftSelfplayOptions {
  TrainingBudget budget;
  std::uint64_t epoch_pods = 2000;
  std::string bot = "greedy";
  std::uint64_t eval_pods = 300;

  [[nodiscard]] Limits limits() const {
    return {{"epoch-pods", epoch_pods, 1, 1e6}, {"eval-pods", eval_pods, 0, 1e9}};
  }
};

struct DraftSelfplayResult : JobResult {
  Json pickers;  ///< Both sides of the evaluation, as `draft sim` gives them, or null.
};

/// Trains a picker on the games that its Sixth Edition decks win, in the run in `out`.
[[nodiscard]] DraftSelfplayResult run_draft_selfplay(const DraftSelfplayOptions& options, Job& job);

}  // namespace manamill
