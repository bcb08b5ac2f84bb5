#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

struct ReportOptions {
  std::string run;
  std::optional<std::uint64_t> pod;  ///< The one to show of a `draft sim` run.
};

/// Writes the page of a run in any state into its folder.
[[nodiscard]] JobResult run_report(const ReportOptions& options, Job& job);

}  // namespace manamill
