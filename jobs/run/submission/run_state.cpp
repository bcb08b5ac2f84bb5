#include "jobs/run/submission/run_state.hpp"

#include <nlohmann/json.hpp>

#include "io/files/folder.hpp"
#include "io/runs/run_folder.hpp"
#include "io/runs/status_file.hpp"
#include "io/shards/shard_reader.hpp"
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

/// Nothing for a run that keeps no games.
std::optional<std::uint64_t> sealed_games(const std::filesystem::path& run) {
  std::optional<std::uint64_t> games;
  if (!is_present(shards_of_run(run))) return games;
  for (const std::filesystem::path& path : list_shards(shards_of_run(run))) {
    if (!path.filename().string().starts_with("games-")) continue;
    games = games.value_or(0) + ShardReader(path).root().extent("games/index").at(0);
  }
  return games;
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
  if (!live) games = sealed_games(run).value_or(unit == "games" ? 0 : games);
  const std::uint64_t done =
      unit == "games" ? games : status_member(status, "done", 0U).get<std::uint64_t>();
  const std::uint64_t total = status_member(status, "total", 0U);
  const double rate = live ? status_member(status, "rate", 0.0).get<double>() : 0;
  const bool foreseen = rate > 0 && total >= done;
  return {{"state", name},
          {"command", holds_run(run) ? read_run(run)["command"] : Json()},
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
          {"result", status.value("result", Json())}};
}

}  // namespace manamill
