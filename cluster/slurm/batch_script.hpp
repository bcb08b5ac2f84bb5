#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cluster/slurm/options.hpp"

namespace manamill::slurm {

/// What differs from one cluster to the next. `setup` and the extra options are code, and go into
/// the script as they are. All other text stays text.
struct Site {
  std::vector<std::string> setup;  ///< Shell lines, run before the modules are loaded.
  std::vector<std::string> modules;
  Options options;          ///< Such as "--qos=long", for every component.
  Options learner_options;  ///< For the component with the GPUs.
  std::vector<std::string> launcher{"srun"};
  std::string partition;
  std::string gpu_partition;  ///< By default `partition`.
  std::string account;
  bool heterogeneous = true;
  /// Nodes that the actors leave to the learner, if they are placed before it.
  std::vector<std::string> learner_nodes;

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

/// Whether the job is heterogeneous and has the actors' component first. Slurm places components
/// in their order, which favours the learner first, but also passes options such as --qos on from
/// each to the next, with no way to take them back.
[[nodiscard]] bool learner_comes_last(const BatchJob& job, const Site& site);

/// A script for sbatch. Throws Error for text that Slurm can't pass on.
[[nodiscard]] std::string batch_script(const BatchJob& job, const Site& site);

}  // namespace manamill::slurm
