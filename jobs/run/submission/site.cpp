#include "jobs/run/submission/site.hpp"

#include "cluster/slurm/scheduler.hpp"
#include "cluster/slurm/variables.hpp"
#include "jobs/run/submission/profile.hpp"

namespace manamill {
namespace {

/// The launcher's line is written for the flags' sizes, and the warning for their time.
std::vector<std::string> drop_sizes(slurm::Site& site) {
  std::vector<std::string> warnings;
  for (const auto& [setting, flag] : {std::pair{"time", "--time"},
                                      {"nodes", "--nodes"},
                                      {"ntasks", "--ranks-per-node"},
                                      {"ntasks-per-node", "--ranks-per-node"},
                                      {"cpus-per-task", "--cpus-per-rank or --learner-cpus"}}) {
    for (slurm::Options* options : {&site.options, &site.learner_options}) {
      for (const std::string& option : slurm::take_options(*options, setting)) {
        warnings.push_back(
            fmt::format("warning: the profile's '{}' is left out; {} sets that", option, flag));
      }
    }
  }
  return warnings;
}

void apply_names(const SubmitOptions& options, slurm::Site& site) {
  if (!options.account.empty()) {
    site.account = options.account;
    slurm::take_options(site.options, "account");
    slurm::take_options(site.learner_options, "account");
  }
  if (!options.partition.empty()) {
    site.partition = options.partition;
    slurm::take_options(site.options, "partition");
  }
  if (!options.gpu_partition.empty()) {
    site.gpu_partition = options.gpu_partition;
    slurm::take_options(site.learner_options, "partition");
  }
  // As an option for all nodes, it would also replace the learner's partition.
  if (std::optional<std::string> named = slurm::value_for(site.options, "partition")) {
    std::erase_if(*named, [](char letter) { return letter == '"' || letter == '\''; });
    site.partition = *named;
    slurm::take_options(site.options, "partition");
  }
}

/// Actors that are placed first may take the only nodes with GPUs, and the job then never starts.
/// A profile or a variable that chooses nodes or clusters is left to know better.
void spare_learner_nodes(const slurm::BatchJob& batch, SettledSite& settled) {
  slurm::Site& site = settled.site;
  const auto chooses = [&](const char* setting) {
    return slurm::value_for(site.options, setting).has_value();
  };
  if (batch.gpus <= 0 || !slurm::learner_comes_last(batch, site) ||
      std::ranges::any_of(std::array{"exclude", "nodelist", "clusters"}, chooses) ||
      settled.environment.contains("SBATCH_CLUSTERS") ||
      settled.environment.contains("SLURM_CLUSTERS")) {
    return;
  }
  site.learner_nodes = slurm::spare_gpu_nodes(site.partition, batch.nodes - 1);
}

}  // namespace

SettledSite settle_site(const SubmitOptions& options) {
  SettledSite settled{.site = read_profile(options.profile)};
  slurm::Site& site = settled.site;
  if (options.one_allocation) site.heterogeneous = false;
  if (options.batch.learner_cpus && !slurm::is_heterogeneous(options.batch, site)) {
    throw Error::bad_input(
        "--learner-cpus needs a heterogeneous job: --gpus, and two nodes or more");
  }
  settled.warnings = drop_sizes(site);
  if (!options.gpu_partition.empty() && !options.batch.gpus) {
    settled.warnings.emplace_back("warning: --gpu-partition has no effect without --gpus");
  }
  apply_names(options, site);
  settled.environment = slurm::settle_variables(slurm::own_environment(), options.batch, site);
  spare_learner_nodes(options.batch, settled);
  return settled;
}

}  // namespace manamill
