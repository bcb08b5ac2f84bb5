#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cluster/slurm/scheduler.hpp"
#include "cluster/slurm/time_limit.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/dispatch.hpp"
#include "jobs/submission/profile.hpp"
#include "jobs/submission/run_state.hpp"
#include "jobs/submission/submission.hpp"

namespace manamill {
namespace {

class SubmitCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.number("nodes", job_.nodes, {1, 100'000}, "machines, the learner's included");
    flags.number("ranks-per-node", job_.ranks_per_node, {1, 1024}, "one is enough");
    flags.number("cpus-per-rank", job_.cpus_per_rank, {1, 1024}, "each runs a worker");
    flags.text("time", "TIME", job_.time, "the limit of each stint: 30, 8:00:00 or 2-0").required =
        true;
    flags.number("gpus", job_.gpus, {0, 64}, "for the rank that learns, on a node of its own");
    flags.number("learner-cpus", job_.learner_cpus, {1, 1024},
                 "for that rank (default: --cpus-per-rank)");
    flags.toggle("one-allocation", one_allocation_,
                 "GPUs on every node instead of a heterogeneous job");
    flags.text("partition", "NAME", partition_, "instead of the profile's");
    flags.text("gpu-partition", "NAME", gpu_partition_, "for the nodes with GPUs");
    flags.text("account", "NAME", account_, "instead of the profile's");
    flags.text("profile", "FILE", profile_, "the site's modules, #SBATCH lines and launcher");
    flags.number(
        "warning", warning_, {1, 65'535},
        "seconds before the limit at which to stop (default: a quarter of it, 180 at most)");
    flags.number("requeues", job_.requeues, {0, 1'000'000}, "how often the job may requeue itself");
    flags.number("retries", job_.retries, {0, 1000},
                 "how often in a row it does so after a failure");
    flags.toggle("dry-run", dry_run_, "writes and shows the script, and submits nothing");
    flags.toggle("wait", wait_,
                 "returns when the job has ended, with 0 only if the run is finished");
  }

  int run(Context& context) override {
    if (context.cluster().size() > 1)
      throw Error::bad_input("run submit by itself, without a launcher");
    job_.warning_seconds = warning_seconds();
    const slurm::Site site = read_site();
    const CheckedJob checked =
        rehearse(context.cluster(), command_words(context), context.settings().out);
    if (has_queued_job(checked.out)) {
      throw Error::bad_input(fmt::format("{}: job {} is already queued for this run", checked.out,
                                         *job_id_of(checked.out)));
    }
    if (job_.gpus > 0 && !checked.takes_device) {
      context.note(fmt::format("warning: '{}' has no use for a GPU", checked.name));
    }

    job_.name = "manamill-" + checked.name;
    std::ranges::replace(job_.name, ' ', '-');
    job_.folder = std::filesystem::current_path();
    job_.log_folder = std::filesystem::weakly_canonical(std::filesystem::absolute(checked.out));
    job_.command = checked.words;
    job_.command.insert(job_.command.begin(), std::filesystem::read_symlink("/proc/self/exe"));
    const std::string text = slurm::batch_script(job_, site);
    const std::filesystem::path script = keep_script(checked.out, text);
    if (!dry_run_) return queue(context, script);
    context.note(fmt::format("Wrote {}, and submitted nothing.", script.string()));
    context.report({{"job_id", nullptr}, {"script", script}, {"text", text}}, text);
    return kExitDone;
  }

 private:
  [[nodiscard]] int warning_seconds() const {
    const std::optional<std::chrono::seconds> limit = slurm::parse_time_limit(job_.time);
    if (!limit || limit->count() == 0) {
      throw Error::bad_input(fmt::format(
          "--time must be minutes, H:MM:SS or DAYS-HOURS, and more than 0, not '{}'", job_.time));
    }
    if (warning_ >= limit->count()) throw Error::bad_input("--warning must be shorter than --time");
    return warning_.value_or(static_cast<int>(std::min<std::int64_t>(limit->count() / 4, 180)));
  }

  [[nodiscard]] slurm::Site read_site() const {
    slurm::Site site = read_profile(profile_);
    if (!partition_.empty()) site.partition = partition_;
    if (!gpu_partition_.empty()) site.gpu_partition = gpu_partition_;
    if (!account_.empty()) site.account = account_;
    if (one_allocation_) site.heterogeneous = false;
    if (job_.learner_cpus && !slurm::is_heterogeneous(job_, site)) {
      throw Error::bad_input(
          "--learner-cpus needs a heterogeneous job: --gpus, and two nodes or more");
    }
    return site;
  }

  [[nodiscard]] static std::vector<std::string> command_words(const Context& context) {
    std::vector<std::string> words = context.settings().wrapped;
    if (!words.empty() && std::filesystem::path(words[0]).filename() == "manamill")
      words.erase(words.begin());
    if (words.empty()) throw Error::bad_input("give the command to submit after '--'");
    return words;
  }

  [[nodiscard]] int queue(Context& context, const std::filesystem::path& script) const {
    const std::filesystem::path run = script.parent_path();
    const std::uint64_t job = slurm::submit_script(script);
    keep_job_id(run, job);
    const std::filesystem::path log = run / fmt::format("slurm-{}.log", job);
    Json json = {{"job_id", job}, {"script", script}, {"log", log}};
    const std::string line = fmt::format("Submitted job {}. Its log will be {}", job, log.string());
    if (!wait_) {
      context.report(json, line + "\n");
      return kExitDone;
    }

    context.note(line);
    wait_for_job(run, job);
    const Json state = state_of_run(run);
    json["status"] = state;
    context.report(json, state_text(state));
    // A status that is older than this job says nothing of it.
    if (state["state"] == "finished" && ran_in_job(run, job)) return kExitDone;
    context.note(fmt::format("The job has ended without finishing the run; see {}", log.string()));
    return state["state"] == "stopped" ? kExitStopped : kExitFault;
  }

  slurm::BatchJob job_{.requeues = 1000, .retries = 3};
  std::optional<int> warning_;
  std::string partition_;
  std::string gpu_partition_;
  std::string account_;
  std::string profile_;
  bool one_allocation_ = false;
  bool dry_run_ = false;
  bool wait_ = false;
};

const Registration<SubmitCommand> kSubmitCommand({
    .name = "submit",
    .summary = "Checks a long job, and queues it on Slurm",
    .example = "--nodes 4 --cpus-per-rank 64 --time 8:00:00 -- tournament --games 100000 --out "
               "runs/league",
    .out = CommandInfo::Out::Optional,
    .wraps = true,
});

}  // namespace
}  // namespace manamill
