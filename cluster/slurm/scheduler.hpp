#pragma once

// Slurm, through its commands. No shell comes between.

#include <cstdint>
#include <filesystem>

namespace manamill::slurm {

/// Queues a script from the folder that it lies in, and gives the job's id. Throws Error with
/// Slurm's words if it refuses.
[[nodiscard]] std::uint64_t submit_script(const std::filesystem::path& script);

enum class Standing : std::uint8_t {
  InQueue,  ///< Pending or running.
  Gone,
  Unknown,  ///< Slurm isn't here, or doesn't answer.
};

/// Of a job that was submitted from `folder`. That tells it from another cluster's job of that id.
[[nodiscard]] Standing standing_of(std::uint64_t job, const std::filesystem::path& folder);

}  // namespace manamill::slurm
