#include "jobs/run/submission/submit.hpp"

#include "cluster/slurm/scheduler.hpp"
#include "cluster/slurm/time_limit.hpp"
#include "jobs/run/submission/profile.hpp"
#include "jobs/run/submission/run_state.hpp"
#include "jobs/run/submission/submission.hpp"

namespace manamill {
namespace {

int warning_seconds(const SubmitOptions& options) {
  const std::optional<std::chrono::seconds> limit = slurm::parse_time_limit(options.batch.time);
  if (!limit || limit->count() == 0) {
    throw Error::bad_input(
        fmt::format("--time must be minutes, H:MM:SS or DAYS-HOURS, and more than 0, not '{}'",
                    options.batch.time));
  }
  if (options.warning >= limit->count())
    throw Error::bad_input("--warning must be shorter than --time");
  return options.warning.value_or(
      static_cast<int>(std::min<std::int64_t>(limit->count() / 4, 180)));
}

slurm::Site read_site(const SubmitOptions& options) {
  slurm::Site site = read_profile(options.profile);
  if (!options.partition.empty()) site.partition = options.partition;
  if (!options.gpu_partition.empty()) site.gpu_partition = options.gpu_partition;
  if (!options.account.empty()) site.account = options.account;
  if (options.one_allocation) site.heterogeneous = false;
  if (options.batch.learner_cpus && !slurm::is_heterogeneous(options.batch, site)) {
    throw Error::bad_input(
        "--learner-cpus needs a heterogeneous job: --gpus, and two nodes or more");
  }
  return site;
}

JobResult queue_script(const Job& job, const std::filesystem::path& script, bool wait) {
  const std::filesystem::path run = script.parent_path();
  const std::uint64_t id = slurm::submit_script(script);
  keep_job_id(run, id);
  const std::filesystem::path log = run / fmt::format("slurm-{}.log", id);
  Json json = {{"job_id", id}, {"script", script}, {"log", log}};
  if (!wait) return {json};
  job.note(submission_line(json));
  wait_for_job(run, id);
  const Json& state = json["status"] = state_of_run(run);
  // A status that is older than this job says nothing of it.
  if (state["state"] == "finished" && ran_in_job(run, id)) return {json};
  job.note(fmt::format("The job has ended without finishing the run; see {}", log.string()));
  return {json,
          state["state"] == "stopped" ? JobResult::Status::Stopped : JobResult::Status::Failed};
}

}  // namespace

JobResult run_submit(const SubmitOptions& options, const std::function<CheckedJob()>& check,
                     Job& job) {
  require_within(options.limits());
  if (job.cluster().size() > 1) throw Error::bad_input("run submit by itself, without a launcher");
  slurm::BatchJob batch = options.batch;
  batch.warning_seconds = warning_seconds(options);
  const slurm::Site site = read_site(options);
  const CheckedJob checked = check();
  if (has_queued_job(checked.out)) {
    throw Error::bad_input(fmt::format("{}: job {} is already queued for this run", checked.out,
                                       *job_id_of(checked.out)));
  }
  if (batch.gpus > 0 && !checked.takes_device) {
    job.note(fmt::format("warning: '{}' has no use for a GPU", checked.name));
  }

  batch.name = "manamill-" + checked.name;
  std::ranges::replace(batch.name, ' ', '-');
  batch.folder = std::filesystem::current_path();
  batch.log_folder = std::filesystem::weakly_canonical(std::filesystem::absolute(checked.out));
  batch.command = checked.words;
  const std::string text = slurm::batch_script(batch, site);
  const std::filesystem::path script = keep_script(checked.out, text);
  if (!options.dry_run) return queue_script(job, script, options.wait);
  job.note(fmt::format("Wrote {}, and submitted nothing.", script.string()));
  return {.json = {{"job_id", nullptr}, {"script", script}, {"text", text}}};
}

std::string submission_line(const Json& submitted) {
  return fmt::format("Submitted job {}. Its log will be {}", json_text(submitted["job_id"]),
                     submitted["log"].get<std::string>());
}

}  // namespace manamill
