#pragma once

#include <optional>
#include <string>
#include <vector>

namespace manamill::slurm {

/// What differs from one cluster to the next. `setup` and the extra options are code, and go into
/// the script as they are. All other text stays text.
struct Site {
  std::vector<std::string> setup;  ///< Shell lines, run before the modules are loaded.
  std::vector<std::string> modules;
  std::vector<std::string> options;          ///< Such as "--qos=long", for every component.
  std::vector<std::string> learner_options;  ///< For the component with the GPUs.
  std::vector<std::string> launcher{"srun", "--mpi=pmix"};
  std::string partition;
  std::string gpu_partition;  ///< By default `partition`.
  std::string account;
  bool heterogeneous = true;

  [[nodiscard]] bool launches_with_srun() const;
};

struct BatchJob {
  std::string name;
  std::vector<std::string> command;  ///< A program and its arguments.
  std::string folder;                ///< Where the command runs.
  std::string log_folder;            ///< Where sbatch is run, in full.
  int nodes = 1;
  int ranks_per_node = 1;
  int cpus_per_rank = 1;
  /// If given, rank 0 has this many GPUs. In a heterogeneous job it has one of the nodes to itself.
  std::optional<int> gpus;
  std::optional<int> learner_cpus;  ///< By default `cpus_per_rank`.
  std::string time;
  int warning_seconds = 0;  ///< Before the time limit, when the ranks are told to stop.
  int requeues = 0;         ///< At most, in all.
  int retries = 0;          ///< After failures in a row.
};

[[nodiscard]] bool is_heterogeneous(const BatchJob& job, const Site& site);

/// A script for sbatch. Throws Error for text that Slurm can't pass on.
[[nodiscard]] std::string batch_script(const BatchJob& job, const Site& site);

}  // namespace manamill::slurm
