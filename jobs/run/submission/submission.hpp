#pragma once

// What `submit` leaves in a run's folder.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "cluster/slurm/scheduler.hpp"

namespace manamill {

struct KeptScript {
  std::filesystem::path path;
  bool is_new = false;
};

/// Writes job.sh, or job-2.sh and so on if that holds another script.
[[nodiscard]] KeptScript keep_script(const std::filesystem::path& run, const std::string& text);

/// Notes the run's latest Slurm job.
void keep_job_id(const std::filesystem::path& run, const slurm::JobId& job);
[[nodiscard]] std::optional<slurm::JobId> job_id_of(const std::filesystem::path& run);

/// Whether Slurm says that this job is pending or running.
[[nodiscard]] bool has_queued_job(const std::filesystem::path& run);

/// Whether that job wrote the run's latest status.
[[nodiscard]] bool ran_in_job(const std::filesystem::path& run, std::uint64_t job);

/// Returns once the job has left the queue for good, however often it is requeued.
void wait_for_job(const std::filesystem::path& run, const slurm::JobId& job);

}  // namespace manamill
