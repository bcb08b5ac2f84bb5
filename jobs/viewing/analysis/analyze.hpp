#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

struct AnalyzeOptions {
  std::string path;  ///< A file of scenarios, a run's folder or a shard.
  std::string name;
  std::optional<std::uint64_t> game;
  std::optional<std::uint64_t> choice;
  std::optional<int> turn;
  std::string bot = "mcts:iterations=5000";

  [[nodiscard]] Limits limits() const { return {{"turn", turn, 0, UINT16_MAX}}; }
};

/// Searches one position, and gives the options' values, the belief and the evaluator's parts.
[[nodiscard]] JobResult run_analyze(const AnalyzeOptions& options, Job& job);

}  // namespace manamill
