#include "jobs/run/submission/submit.hpp"

#include "cluster/slurm/scheduler.hpp"
#include "cluster/slurm/time_limit.hpp"
#include "io/files/folder.hpp"
#include "jobs/run/submission/run_state.hpp"
#include "jobs/run/submission/site.hpp"
#include "jobs/run/submission/submission.hpp"
#include "learner/training/torch_module.hpp"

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

/// With `auto`, a job that has been given GPUs might train without them.
std::vector<std::string> insisting_on_gpu(std::vector<std::string> words) {
  std::erase(words, "--device=auto");
  const std::array typed{"--device", "auto"};
  const auto found = std::ranges::search(words, typed);
  words.erase(found.begin(), found.end());
  words.insert(words.end(), {"--device", "cuda"});
  return words;
}

/// Why the job would fail on any nodes, if that can be known here.
std::optional<std::string> obstacle_to(const slurm::BatchJob& batch,
                                       const std::optional<learning::DeviceChoice>& device) {
  if (batch.nodes * batch.ranks_per_node > 1 && !linked_mpi()) {
    return "this Manamill was built without MPI, so it cannot run as several ranks";
  }
  if (!device) return std::nullopt;
  if (device->kind == learning::DeviceChoice::Kind::Cuda && batch.gpus &&
      device->gpu >= *batch.gpus) {
    return fmt::format("--device cuda:{} needs --gpus {} or more", device->gpu, device->gpu + 1LL);
  }
  return learning::obstacle_to_training(*device);
}

/// Gives the command the device that suits the job's GPUs, and says which that is.
std::optional<learning::DeviceChoice> settle_device(slurm::BatchJob& batch,
                                                    const CheckedJob& checked) {
  if (!checked.device) return std::nullopt;
  const std::string named = checked.device->empty() ? "auto" : *checked.device;
  if (named != "auto" || batch.gpus <= 0) return learning::parse_device(named);
  batch.command = insisting_on_gpu(batch.command);
  return learning::parse_device("cuda");
}

/// A script that is refused is not left behind.
slurm::JobId submit_kept_script(const KeptScript& script, const slurm::Environment& environment) {
  try {
    return slurm::submit_script(script.path, environment);
  } catch (const Error& error) {
    if (script.is_new && error.cause() == Error::Cause::BadInput)
      std::filesystem::remove(script.path);
    throw;
  }
}

JobResult queue_script(const Job& job, const KeptScript& kept,
                       const slurm::Environment& environment, bool wait) {
  const std::filesystem::path& script = kept.path;
  const std::filesystem::path run = script.parent_path();
  const slurm::JobId id = submit_kept_script(kept, environment);
  keep_job_id(run, id);
  const std::filesystem::path log = run / fmt::format("slurm-{}.log", id.number);
  Json json = {{"job_id", id.number},
               {"cluster", id.cluster.empty() ? Json() : Json(id.cluster)},
               {"script", script},
               {"log", log}};
  if (!wait) return {json};
  job.note(submission_line(json));
  wait_for_job(run, id);
  const Json& state = json["status"] = state_of_run(run);
  // A status that is older than this job says nothing of it.
  if (state["state"] == "finished" && ran_in_job(run, id.number)) return {json};
  job.note(fmt::format("The job has ended without finishing the run; see {}", log.string()));
  return {json,
          state["state"] == "stopped" ? JobResult::Status::Stopped : JobResult::Status::Failed};
}

}  // namespace

JobResult run_submit(const SubmitOptions& options, const std::function<CheckedJob()>& check,
                     Job& job) {
  require_within(options.limits());
  // The job would inherit what mpirun tells its ranks. Slurm's own variables are kept from it.
  if (const Launch launch = find_launch(); launch.size > 1 && launch.launcher != Launcher::Srun) {
    throw Error::bad_input("run submit by itself, without a launcher");
  }
  slurm::BatchJob batch = options.batch;
  batch.warning_seconds = warning_seconds(options);
  const SettledSite settled = settle_site(options);
  const CheckedJob checked = check();
  if (has_queued_job(checked.out)) {
    throw Error::bad_input(fmt::format("{}: job {} is already queued for this run", checked.out,
                                       job_id_of(checked.out)->number));
  }
  batch.command = checked.words;
  if (const auto obstacle = obstacle_to(batch, settle_device(batch, checked))) {
    if (!options.dry_run) throw Error::bad_input(*obstacle);
    job.note("warning: this job would be refused: " + *obstacle);
  }
  for (const std::string& warning : settled.warnings) job.note(warning);
  if (batch.gpus > 0 && checked.device.value_or("cpu") == "cpu") {
    job.note(fmt::format("warning: '{}' has no use for a GPU{}", checked.name,
                         checked.device ? " with --device cpu" : ""));
  }

  batch.name = "manamill-" + checked.name;
  std::ranges::replace(batch.name, ' ', '-');
  batch.folder = std::filesystem::current_path();
  batch.log_folder = std::filesystem::weakly_canonical(std::filesystem::absolute(checked.out));
  const std::string text = slurm::batch_script(batch, settled.site);
  const ProvisionalFolder folder(checked.out);
  const KeptScript script = keep_script(checked.out, text);
  if (!options.dry_run) return queue_script(job, script, settled.environment, options.wait);
  job.note(fmt::format("Wrote {}, and submitted nothing.", script.path.string()));
  return {.json = {{"job_id", nullptr}, {"script", script.path}, {"text", text}}};
}

std::string submission_line(const Json& submitted) {
  return fmt::format("Submitted job {}. Its log will be {}", json_text(submitted["job_id"]),
                     submitted["log"].get<std::string>());
}

}  // namespace manamill
