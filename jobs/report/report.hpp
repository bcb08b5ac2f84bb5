#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "io/pages/html.hpp"
#include "jobs/cli/context.hpp"

namespace manamill::pages {

/// Writes the page of a run in any state into its folder, and gives the page's path. Call it on one
/// rank. `pod` chooses the one to show of a `draft sim` run.
[[nodiscard]] std::filesystem::path write_report(Context& context, const std::filesystem::path& run,
                                                 std::optional<std::uint64_t> pod);

/// What a part of a report is made from.
struct ReportedRun {
  Context& context;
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
