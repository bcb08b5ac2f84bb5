#pragma once

#include <cstdint>
#include <filesystem>

#include "io/files/descriptor.hpp"

namespace manamill {

/// Keeps other jobs out of a run's folder. Every rank of the job holds it, so that a rank which has
/// outlived a killed rank 0 can't seal a shard behind the next job's back. The kernel drops a lock
/// when its holder dies, so a stale one can't block a resume. Where locks are missing, or don't
/// reach other machines, a status.json that keeps changing shows the other job instead.
class RunLock {
 public:
  enum class Role : std::uint8_t {
    Claim,  ///< For rank 0. Throws Error if another job writes there, or if this one can't.
    Join,   ///< For the other ranks, once rank 0 has it.
  };

  RunLock(const std::filesystem::path& run, Role role);

 private:
  Descriptor file_;
};

/// Whether any job has ever locked the folder. A copy of a run may lack the file.
[[nodiscard]] bool has_lock_file(const std::filesystem::path& run);

/// Whether a job seems to be writing the run. It answers at once, and disturbs nothing.
[[nodiscard]] bool is_being_written(const std::filesystem::path& run);

}  // namespace manamill
