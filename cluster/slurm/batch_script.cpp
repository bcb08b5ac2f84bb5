#include "cluster/slurm/batch_script.hpp"

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "cluster/ranks/link.hpp"
#include "cluster/slurm/quoting.hpp"
#include "engine/core/error.hpp"

namespace manamill::slurm {
namespace {

// The launcher runs in the background because Bash handles no signal while it waits for a
// foreground command. It is always sent USR1, which it passes on; TERM would make it kill.
constexpr const char* kSignalTraps = R"(
# USR1 warns of the time limit. TERM means that Slurm is ending the job, and after pre-emption
# Slurm requeues it by itself. Either way the ranks are asked to seal their work.
launcher='' warned='' ended=''
stop_ranks() { [[ -z $launcher ]] || kill -USR1 "$launcher" 2>/dev/null; }
trap 'warned=yes; stop_ranks' USR1
trap 'ended=yes; stop_ranks' TERM INT
failures=$PWD/slurm-$SLURM_JOB_ID.failures

# The ranks get this script's variables even after sbatch --export=NONE, and Slurm's commands
# speak to this cluster.
export SLURM_EXPORT_ENV=ALL
unset SRUN_EXPORT_ENV SLURM_CLUSTERS
)";

constexpr const char* kAftermath = R"(  launcher=$!
  # A signal cuts a wait short.
  while kill -0 "$launcher" 2>/dev/null; do wait "$launcher"; done
  wait "$launcher"
  status=$?
fi

# 0 is done, and 2 is bad input. 75 is a clean stop; anything else may be a failed node.
if [[ $status -eq 0 || $status -eq 2 || $status -eq 75 ]]; then
  rm -f -- "$failures"
elif [[ -z $warned$ended ]]; then
  echo "status $status" >>"$failures" && (($(wc -l <"$failures") <= retries)) || exit "$status"
fi
if [[ $status -eq 0 || $status -eq 2 || -n $ended ]] || ((${SLURM_RESTART_COUNT:-0} >= requeues)); then
  exit "$status"
fi
echo "The ranks ended with status $status; requeueing job $SLURM_JOB_ID."
[[ -z ${SLURM_HET_SIZE:-} ]] ||
  echo "If it stays pending on an idle cluster: scontrol update job=$SLURM_JOB_ID starttime=now"
scontrol requeue "$SLURM_JOB_ID"
exit "$status"
)";

/// srun kills the other ranks so long after the first has ended, so that a dead one hangs nothing.
constexpr const char* kStragglerOption = "--wait=20";

std::string shell_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    line += shell_word(word);
  }
  return line;
}

class ScriptWriter {
 public:
  ScriptWriter(const BatchJob& job, const Site& site) : job_(&job), site_(&site) {}

  std::string text() {
    text_
        << "#!/bin/bash\n"
           "# Written by 'manamill submit'. To queue it again, run sbatch on it in this folder.\n";
    directive("--job-name=" + directive_value(job_->name));
    // Slurm takes these letters for a pattern, even in the folder's name.
    const bool own_log = job_->log_folder.find_first_of("%\\") != std::string::npos;
    directive(own_log ? "--output=/dev/null" : "--output=slurm-%j.log");
    directive("--open-mode=append");
    directive("--signal=B:USR1@" + std::to_string(job_->warning_seconds));
    write_components();
    if (own_log) text_ << "\nexec >>\"slurm-$SLURM_JOB_ID.log\" 2>&1\n";
    text_ << "\nrequeues=" << job_->requeues << " retries=" << job_->retries << '\n'
          << "job=(" << shell_words(job_->command) << ")\n"
          << kSignalTraps;
    if (learner_last()) text_ << "export " << kLastRankLeads << "=yes\n";
    text_ << '\n';
    for (const std::string& line : site_->setup) text_ << line << '\n';
    if (!site_->modules.empty()) {
      text_ << "module load " << shell_words(site_->modules) << " || exit 1\n";
    }
    text_ << "cd -- " << shell_word(job_->folder) << " || exit 1\n\n"
          << "status=75\nif [[ -z $warned$ended ]]; then\n  " << launch_line() << " &\n"
          << kAftermath;
    return text_.str();
  }

 private:
  [[nodiscard]] bool heterogeneous() const { return is_heterogeneous(*job_, *site_); }
  [[nodiscard]] bool learner_last() const { return learner_comes_last(*job_, *site_); }
  [[nodiscard]] int learner_cpus() const {
    return job_->learner_cpus.value_or(job_->cpus_per_rank);
  }

  void directive(const std::string& option) { text_ << "#SBATCH " << option << '\n'; }

  void write_components() {
    const auto write_learner = [&] { write_component(1, 1, learner_cpus(), /*learns=*/true); };
    if (heterogeneous() && !learner_last()) {
      write_learner();
      directive("hetjob");
    }
    write_component(job_->nodes - (heterogeneous() ? 1 : 0), job_->ranks_per_node,
                    job_->cpus_per_rank, job_->gpus && !heterogeneous());
    if (!learner_last()) return;
    std::string nodes;
    for (const std::string& node : site_->learner_nodes) nodes += (nodes.empty() ? "" : ",") + node;
    if (!nodes.empty()) directive("--exclude=" + directive_value(nodes));
    directive("hetjob");
    if (!nodes.empty()) directive(R"(--exclude="")");
    write_learner();
  }

  /// Those for all nodes that the learner's own don't replace, and then its own.
  [[nodiscard]] Options learner_options() const {
    Options options = site_->options;
    for (const std::string& own : site_->learner_options) {
      if (const std::string setting = setting_of(own); !setting.empty())
        take_options(options, setting);
    }
    options.insert(options.end(), site_->learner_options.begin(), site_->learner_options.end());
    // Only the last --gres counts, so one for other resources must name the GPUs too.
    const std::optional<std::string> resources = value_for(options, "gres");
    if (job_->gpus > 0 && resources && resources->find("gpu") == std::string::npos) {
      take_options(options, "gres");
      options.push_back("--gres=" + *resources + ",gpu:" + std::to_string(job_->gpus.value_or(0)));
    }
    return options;
  }

  void write_component(int nodes, int ranks_per_node, int cpus, bool learns) {
    directive("--nodes=" + std::to_string(nodes));
    directive("--ntasks-per-node=" + std::to_string(ranks_per_node));
    directive("--cpus-per-task=" + std::to_string(cpus));
    if (learns && *job_->gpus > 0) directive("--gres=gpu:" + std::to_string(*job_->gpus));
    directive("--time=" + directive_value(job_->time));
    directive("--requeue");
    const bool on_gpus = learns && !site_->gpu_partition.empty();
    const std::string& partition = on_gpus ? site_->gpu_partition : site_->partition;
    if (!partition.empty()) directive("--partition=" + directive_value(partition));
    if (!site_->account.empty()) directive("--account=" + directive_value(site_->account));
    for (const std::string& option : learns ? learner_options() : site_->options) directive(option);
  }

  /// srun doesn't inherit --cpus-per-task in every version.
  [[nodiscard]] std::string launch_line() const {
    const std::string launcher = shell_words(site_->launcher);
    const std::string job = R"( "${job[@]}")";
    if (!site_->launches_with_srun()) return launcher + job;
    const auto part = [&](int cpus) { return " --cpus-per-task=" + std::to_string(cpus) + job; };
    const std::string srun = launcher + " " + kStragglerOption;
    if (!heterogeneous()) return srun + part(job_->cpus_per_rank);
    const int actors_cpus = job_->cpus_per_rank;
    return srun + " --het-group=0" + part(learner_last() ? actors_cpus : learner_cpus()) +
           " \\\n    : --het-group=1" + part(learner_last() ? learner_cpus() : actors_cpus);
  }

  const BatchJob* job_;
  const Site* site_;
  std::ostringstream text_;
};

}  // namespace

bool Site::launches_with_srun() const {
  return !launcher.empty() && std::filesystem::path(launcher.front()).filename() == "srun";
}

bool is_heterogeneous(const BatchJob& job, const Site& site) {
  return job.gpus && job.nodes > 1 && site.heterogeneous;
}

bool learner_comes_last(const BatchJob& job, const Site& site) {
  const auto reaches_actors = [&](const std::string& option) {
    const std::string setting = setting_of(option);
    if (setting == "account" && !site.account.empty()) return false;
    // The actors' own option replaces it only if that is the very same one.
    const auto replaces = [&](const std::string& own) {
      return !setting.empty() && setting_of(own) == setting && is_passed_on(own);
    };
    return is_passed_on(option) && std::ranges::none_of(site.options, replaces);
  };
  return is_heterogeneous(job, site) && std::ranges::any_of(site.learner_options, reaches_actors);
}

std::string batch_script(const BatchJob& job, const Site& site) {
  if (std::ranges::count(job.command, ":") > 0) {
    throw Error::bad_input("launchers split a command at a lone ':'; write that path as './:'");
  }
  return ScriptWriter(job, site).text();
}

}  // namespace manamill::slurm
