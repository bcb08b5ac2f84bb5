#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

struct BenchOptions {
  std::vector<std::string> decks;  ///< None stands for all stock decks.
  double seconds = 1;              ///< Of processor time, for each figure.

  [[nodiscard]] Limits limits() const { return {{"seconds", seconds, 0.001, 3600}}; }
};

/// Measures the rates of one core, however busy the others are, and signs a fixed set of games.
[[nodiscard]] JobResult run_bench(const BenchOptions& options, Job& job);

}  // namespace manamill
