#pragma once

// Slurm's commands take options from variables too, and sbatch lets those beat a script's own.

#include "cluster/slurm/batch_script.hpp"
#include "cluster/slurm/subprocess.hpp"

namespace manamill::slurm {

/// Gives the environment for sbatch: without the variables that would override the job's script,
/// and without those that describe a job that this process is in. A variable that only the learner
/// overrides goes into `site`, so that it still holds for the actors.
[[nodiscard]] Environment settle_variables(Environment environment, const BatchJob& job,
                                           Site& site);

/// For squeue and sinfo: without the variables that hide jobs or nodes, or choose a cluster.
[[nodiscard]] Environment without_filters(Environment environment);

}  // namespace manamill::slurm
