#pragma once

#include "cluster/slurm/subprocess.hpp"
#include "jobs/run/submission/submit.hpp"

namespace manamill {

struct SettledSite {
  slurm::Site site;
  slurm::Environment environment;  ///< For sbatch.
  std::vector<std::string> warnings;
};

/// Flags win over the profile, and that over Slurm's variables. Throws Error for a bad profile, and
/// for flags that don't suit it.
[[nodiscard]] SettledSite settle_site(const SubmitOptions& options);

}  // namespace manamill
