#pragma once

// Slurm, through its commands. No shell comes between.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cluster/slurm/subprocess.hpp"

namespace manamill::slurm {

struct JobId {
  std::uint64_t number = 0;
  std::string cluster;  ///< Empty for this machine's own.

  /// "NUMBER" or "NUMBER;CLUSTER", as sbatch spells it.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] static std::optional<JobId> parse(const std::string& line);
};

/// Queues a script from the folder that it lies in. Throws Error with Slurm's words if it refuses.
[[nodiscard]] JobId submit_script(const std::filesystem::path& script,
                                  const Environment& environment);

enum class Standing : std::uint8_t {
  InQueue,  ///< Pending or running.
  Gone,
  Unknown,  ///< Slurm isn't here, or doesn't answer.
};

/// Of a job that was submitted from `folder`. That tells it from another cluster's job of that id.
[[nodiscard]] Standing standing_of(const JobId& job, const std::filesystem::path& folder);

/// The nodes with GPUs in a partition, or in the default one, as far as `needed` others remain.
/// None if all are alike, or if Slurm doesn't say.
[[nodiscard]] std::vector<std::string> spare_gpu_nodes(const std::string& partition, int needed);

}  // namespace manamill::slurm
