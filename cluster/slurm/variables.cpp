#include "cluster/slurm/variables.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "cluster/ranks/link.hpp"
#include "cluster/slurm/quoting.hpp"

namespace manamill::slurm {
namespace {

/// "--mem-per-cpu" for SBATCH_MEM_PER_CPU. Empty for a variable that sbatch doesn't read.
std::string option_of_variable(const std::string& variable) {
  static const std::map<std::string, std::string> irregular{
      {"SBATCH_ARRAY_INX", "--array"},  {"SBATCH_MEM_PER_NODE", "--mem"},
      {"SBATCH_TIMELIMIT", "--time"},   {"SBATCH_REQ_SWITCH", "--switches"},
      {"SLURM_CLUSTERS", "--clusters"}, {"SLURM_HINT", "--hint"}};
  if (irregular.contains(variable)) return irregular.at(variable);
  constexpr std::string_view kPrefix = "SBATCH_";
  if (!variable.starts_with(kPrefix)) return "";
  std::string option = "--";
  for (const unsigned char letter : variable.substr(kPrefix.size())) {
    option += letter == '_' ? '-' : static_cast<char>(std::tolower(letter));
  }
  return option;
}

/// Whether the script says otherwise, or can't work with it.
bool is_the_scripts_own(const std::string& setting, const BatchJob& job) {
  static const std::set<std::string> always{"array",  "error",   "job-name", "no-requeue", "time",
                                            "output", "requeue", "signal",   "open-mode",  "wait"};
  static const std::set<std::string> gpus{"gpus", "gpus-per-node", "gpus-per-task"};
  return always.contains(setting) || (job.gpus && gpus.contains(setting));
}

/// Whether the variable must go. If the actors need it, the site gets its value.
bool settle_variable(const std::string& option, const std::string& value, const BatchJob& job,
                     Site& site) {
  const std::string setting = setting_of(option);
  if (is_the_scripts_own(setting, job) || value_for(site.options, setting)) return true;
  if (setting == "account" || setting == "partition") {
    std::string& field = setting == "account" ? site.account : site.partition;
    if (field.empty()) field = value;
    return true;
  }
  if (!job.gpus || (setting != "gres" && !value_for(site.learner_options, setting))) return false;
  static const std::set<std::string> with_values{"constraint", "gres",        "hint", "mem",
                                                 "qos",        "reservation", "wckey"};
  const bool asks_for_gpus = setting == "gres" && value.find("gpu") != std::string::npos;
  if (with_values.contains(setting) && !asks_for_gpus && !value.empty()) {
    site.options.push_back(option + "=" + directive_value(value));
  }
  return true;
}

/// A new job would inherit it, and its srun or its ranks would take it for their own.
bool describes_a_job(const std::string& variable, bool in_job) {
  static const std::set<std::string> lasting{"SLURM_CLUSTERS", "SLURM_CONF", "SLURM_CONF_SERVER",
                                             "SLURM_JWT"};
  static const std::set<std::string> sizes{"SLURM_CPUS_PER_TASK",   "SLURM_NNODES",
                                           "SLURM_NPROCS",          "SLURM_NTASKS",
                                           "SLURM_NTASKS_PER_NODE", kLastRankLeads};
  if (sizes.contains(variable)) return true;
  if (!in_job || lasting.contains(variable) || variable.starts_with("PMIX_MCA_")) return false;
  return std::ranges::any_of(std::array{"SLURM_", "SLURMD_", "SRUN_", "PMI_", "PMIX_"},
                             [&](const char* prefix) { return variable.starts_with(prefix); });
}

}  // namespace

Environment settle_variables(Environment environment, const BatchJob& job, Site& site) {
  const bool in_job = environment.contains("SLURM_JOB_ID");
  std::erase_if(environment, [&](const auto& variable) {
    const auto& [name, value] = variable;
    if (describes_a_job(name, in_job)) return true;
    const std::string option = option_of_variable(name);
    return !option.empty() && settle_variable(option, value, job, site);
  });
  return environment;
}

Environment without_filters(Environment environment) {
  std::erase_if(environment, [](const auto& variable) {
    const std::string& name = variable.first;
    return name.starts_with("SQUEUE_") || name.starts_with("SINFO_") || name == "SLURM_CLUSTERS";
  });
  return environment;
}

}  // namespace manamill::slurm
