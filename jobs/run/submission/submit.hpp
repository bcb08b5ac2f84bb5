#pragma once

#include "cluster/slurm/batch_script.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

struct SubmitOptions {
  slurm::BatchJob batch{.requeues = 1000, .retries = 3};  ///< Its resources, time and retries.
  std::optional<int> warning;
  // Instead of the profile's.
  std::string partition;
  std::string gpu_partition;
  std::string account;
  std::string profile;
  bool one_allocation = false;
  bool dry_run = false;
  bool wait = false;

  [[nodiscard]] Limits limits() const {
    return {{"nodes", batch.nodes, 1, 1e5},
            {"ranks-per-node", batch.ranks_per_node, 1, 1024},
            {"cpus-per-rank", batch.cpus_per_rank, 1, 1024},
            {"gpus", batch.gpus, 0, 64},
            {"learner-cpus", batch.learner_cpus, 1, 1024},
            {"warning", warning, 1, 65'535},
            {"requeues", batch.requeues, 0, 1e6},
            {"retries", batch.retries, 0, 1000}};
  }
};

/// A command that keeps a run, and whose input is sound.
struct CheckedJob {
  std::string name;
  std::string out;
  std::vector<std::string> words;  ///< Its command line.
  /// Its --device, which is empty if not given. Nothing for a command without that flag.
  std::optional<std::string> device;
};

/// Queues on Slurm the command that `check` gives, which is called once the options have passed.
[[nodiscard]] JobResult run_submit(const SubmitOptions& options,
                                   const std::function<CheckedJob()>& check, Job& job);

/// "Submitted job ...", from the result's JSON.
[[nodiscard]] std::string submission_line(const Json& submitted);

}  // namespace manamill
