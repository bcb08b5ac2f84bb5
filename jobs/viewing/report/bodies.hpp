#pragma once

#include "io/pages/html.hpp"
#include "jobs/run/job.hpp"

namespace manamill::pages {

/// What a part of a report is made from.
struct ReportedRun {
  Job& job;
  std::filesystem::path path;
  const Json& result;  ///< What status.json keeps of the latest job's JSON, or null.
  std::optional<std::uint64_t> pod;
};

// The body of the page, for each kind of run. It is empty if the run has nothing to show yet.
[[nodiscard]] Html games_report(const ReportedRun& run);
[[nodiscard]] Html selfplay_report(const ReportedRun& run);
[[nodiscard]] Html evolution_report(const ReportedRun& run);
[[nodiscard]] Html pod_report(const ReportedRun& run);
[[nodiscard]] Html draft_training_report(const ReportedRun& run);

}  // namespace manamill::pages
