#pragma once

#include <optional>

#include "io/pods/pod_log.hpp"
#include "jobs/drafting/pods/pod_games.hpp"
#include "jobs/drafting/pods/pod_tally.hpp"

namespace manamill {

/// The pods numbered from 0 up to `pods`.
struct PodSeries {
  const PodTable* table = nullptr;
  std::uint64_t seed = 1;
  std::uint64_t pods = 0;
  const PodGames* games = nullptr;  ///< If given, the decks of different pickers meet.
  /// If given, the pods are logged in the open run, and those already there are only counted.
  std::optional<PodHeading> log{};
};

struct PodSeriesResult {
  PodTally tally;             ///< It includes the pods of earlier jobs.
  std::uint64_t drafted = 0;  ///< By this job.
  double seconds = 0;
};

/// Drafts on all the ranks and threads of the job, showing progress, until done or stopped by a
/// signal. Every rank must call it; only rank 0's result counts.
[[nodiscard]] PodSeriesResult draft_series(Job& job, const PodSeries& series);

/// For each picker: its name, seats, and any games with its score in them.
[[nodiscard]] Json pickers_json(const PodSeries& series, const PodTally& tally,
                                const std::vector<std::string>& names);

}  // namespace manamill
