#include "io/runs/status_file.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/dispatch.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/run/submission/run_state.hpp"

namespace manamill {
namespace {

void declare_submit(FlagSet& flags, SubmitOptions& options) {
  flags.number("nodes", options.batch.nodes, "machines, the learner's included");
  flags.number("ranks-per-node", options.batch.ranks_per_node, "one is enough");
  flags.number("cpus-per-rank", options.batch.cpus_per_rank, "each runs a worker");
  flags.text("time", "TIME", options.batch.time, "the limit of each stint: 30, 8:00:00 or 2-0")
      .required = true;
  flags.number("gpus", options.batch.gpus, "for the rank that learns, on a node of its own");
  flags.number("learner-cpus", options.batch.learner_cpus,
               "for that rank (default: --cpus-per-rank)");
  flags.toggle("one-allocation", options.one_allocation,
               "GPUs on every node instead of a heterogeneous job");
  flags.text("partition", "NAME", options.partition, "instead of the profile's");
  flags.text("gpu-partition", "NAME", options.gpu_partition, "for the nodes with GPUs");
  flags.text("account", "NAME", options.account, "instead of the profile's");
  flags.text("profile", "FILE", options.profile, "the site's modules, #SBATCH lines and launcher");
  flags.number("warning", options.warning,
               "seconds before the limit at which to stop (default: a quarter of it, 180 at most)");
  flags.number("requeues", options.batch.requeues, "how often the job may requeue itself");
  flags.number("retries", options.batch.retries, "how often in a row it does so after a failure");
  flags.toggle("dry-run", options.dry_run, "writes and shows the script, and submits nothing");
  flags.toggle("wait", options.wait,
               "returns when the job has ended, with 0 only if the run is finished");
}

JobResult submit_wrapped(const SubmitOptions& options, Job& job, const SharedFlags& shared) {
  const auto check = [&] {
    std::vector<std::string> words = shared.wrapped;
    if (!words.empty() && std::filesystem::path(words[0]).filename() == "manamill")
      words.erase(words.begin());
    if (words.empty()) throw Error::bad_input("give the command to submit after '--'");
    CheckedJob checked = check_command(job.cluster(), words, job.out());
    checked.words.insert(checked.words.begin(), std::filesystem::read_symlink("/proc/self/exe"));
    return checked;
  };
  return run_submit(options, check, job);
}

std::string progress_text(const Json& state) {
  const auto done = state["done"].get<std::uint64_t>();
  const auto unit = state["unit"].get<std::string>();
  if (state["total"].is_null()) return fmt::format("{} {}", with_commas(done), unit);
  const auto total = state["total"].get<std::uint64_t>();
  return fmt::format("{} of {} {} ({})", with_commas(done), with_commas(total), unit,
                     as_percent(static_cast<double>(done) / static_cast<double>(total)));
}

std::string state_text(const Json& state) {
  Table table("ll");
  const auto add = [&](const char* label, const Json& value) {
    if (value.is_null()) return;
    table.add({label, value.is_string() ? value.get<std::string>() : json_text(value)});
  };
  add("command", state["command"]);
  add("state", state["state"]);
  add("error", state["error"]);
  add("Slurm job", state["job_id"]);
  add("cluster", state["cluster"]);
  add("progress", progress_text(state));
  if (state["unit"] != "games") add("games", with_commas(state["games"]));
  if (state["rate"].is_number()) {
    add("rate", fmt::format("{} {}/s", as_rate(state["rate"]), state["unit"].get<std::string>()));
  }
  if (state["seconds_left"].is_number()) add("left", as_duration(state["seconds_left"]));
  for (const Json& copy : state["copies"]) add("copy, not counted", copy);
  add("ranks", state["ranks"]);
  if (state["updated"].is_number()) {
    const auto age = static_cast<double>(std::max<std::int64_t>(age_of_status(state).count(), 0));
    add("last heard",
        fmt::format("{} ago, from {}", as_duration(age), state["host"].get<std::string>()));
  }
  if (state["result"].is_object()) add("digest", state["result"].value("digest", Json()));
  return table.text();
}

std::string submit_text(const Json& submitted) {
  if (submitted.contains("text")) return submitted["text"];
  return submitted.contains("status") ? state_text(submitted["status"])
                                      : submission_line(submitted) + "\n";
}

void declare_status(FlagSet& flags, std::string& run) {
  flags.text("run", "DIR", run, "the folder of a run, live or stopped").positional = true;
}

JobResult run_status(const std::string& run, Job& job) {
  return {job.leads() ? state_of_run(run) : Json()};
}

const Registration kSubmitCommand({
    .name = "submit",
    .summary = "Checks a long job, and queues it on Slurm",
    .example = "--nodes 4 --cpus-per-rank 64 --time 8:00:00 -- tournament --games 100000 --out "
               "runs/league",
    .out = CommandInfo::Out::Optional,
    .wraps = true,
    .make = command_of(declare_submit, submit_wrapped, submit_text),
});

const Registration kStatusCommand({
    .name = "status",
    .summary = "Shows how far a run has come",
    .example = "runs/league",
    .make = command_of(declare_status, run_status, state_text),
});

}  // namespace
}  // namespace manamill
