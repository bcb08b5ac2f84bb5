#include "jobs/run/submission/run_state.hpp"

#include <nlohmann/json.hpp>

#include "io/files/folder.hpp"
#include "io/pods/pod_log.hpp"
#include "io/runs/run_folder.hpp"
#include "io/runs/run_identity.hpp"
#include "io/runs/status_file.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/games/repeats.hpp"
#include "jobs/run/submission/submission.hpp"

namespace manamill {
namespace {

std::string state_name(const std::filesystem::path& run, const Json& status) {
  if (is_being_written(run)) return "running";
  if (has_queued_job(run)) return "queued";
  if (!holds_run(run)) return "unstarted";
  if (status.empty()) return "unknown";
  return status["state"] == "running" ? "killed" : status["state"].get<std::string>();
}

/// Of the run's own shards, which hold pods or else games.
RepeatFinder count_sealed(const std::filesystem::path& run, bool has_pods) {
  RepeatFinder sealed;
  const std::string own = run_identity(shards_of_run(run));
  for (const std::filesystem::path& path : list_shards(shards_of_run(run))) {
    if (has_pods) {
      if (read_pod_heading(path).run == own) sealed.add(path, own, read_pod_indices(path));
    } else if (const ShardReader shard(path); shard.run() == own) {
      sealed.add(path, own, shard.indices());
    }
  }
  return sealed;
}

/// A member of the status, if it is of the same kind as the fallback.
Json status_member(const Json& status, const char* key, const Json& fallback) {
  return status.contains(key) && status[key].type() == fallback.type() ? status[key] : fallback;
}

}  // namespace

Json state_of_run(const std::filesystem::path& run) {
  const std::optional<slurm::JobId> job = job_id_of(run);
  if (!holds_run(run) && !job && !is_present(run / "job.sh")) {
    throw Error::bad_input(run.string() + ": holds no run");
  }
  const Json status = read_status(run);
  const std::string name = state_name(run, status);
  const bool live = name == "running";
  const std::string unit = status_member(status, "unit", "games");
  std::uint64_t games = status_member(status, "games", 0U);
  // A killed job has lost its last games, so what counts is what is sealed.
  const Json command = holds_run(run) ? read_run(run)["command"] : Json();
  const bool has_pods = command == "draft sim";
  const RepeatFinder sealed = live ? RepeatFinder() : count_sealed(run, has_pods);
  if (!live && !has_pods && (unit == "games" || sealed.distinct() > 0)) games = sealed.distinct();
  Json copies = Json::array();
  for (const RepeatFinder::Copy& copy : sealed.copies()) copies.push_back(copy.path.string());
  std::uint64_t done =
      unit == "games" ? games : status_member(status, "done", 0U).get<std::uint64_t>();
  if (!live && unit == "pods") done = sealed.distinct();
  const std::uint64_t total = status_member(status, "total", 0U);
  const double rate = live ? status_member(status, "rate", 0.0).get<double>() : 0;
  const bool foreseen = rate > 0 && total >= done;
  return {{"state", name},
          {"command", command},
          {"games", games},
          {"done", done},
          {"total", total > 0 ? Json(total) : Json()},
          {"unit", unit},
          {"rate", rate > 0 ? Json(rate) : Json()},
          {"seconds_left", foreseen ? Json(static_cast<double>(total - done) / rate) : Json()},
          {"ranks", status.value("ranks", Json())},
          {"host", status.value("host", Json())},
          {"updated", status.value("updated", Json())},
          {"job_id", job ? Json(job->number) : Json()},
          {"cluster", job && !job->cluster.empty() ? Json(job->cluster) : Json()},
          {"error", name == "failed" ? status.value("error", Json()) : Json()},
          {"result", status.value("result", Json())},
          {"copies", copies}};
}

}  // namespace manamill
