#pragma once

#include <filesystem>

#include "io/pods/pod_log.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// Throws Error if a table with these cards could not be read again.
void require_exportable(const std::vector<SetCard>& cards);

/// Writes the open run's pods, which must all be sealed, in order into one gzipped table. False,
/// with nothing written, if a signal stops it. Only rank 0 calls it.
[[nodiscard]] bool export_pods(Job& job, const PodHeading& heading, std::uint64_t pods,
                               const std::filesystem::path& file);

}  // namespace manamill
