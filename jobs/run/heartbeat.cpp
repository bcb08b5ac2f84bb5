#include "jobs/run/heartbeat.hpp"

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/runs/status_file.hpp"

namespace manamill {

Heartbeat::Heartbeat(std::filesystem::path run, int ranks)
    : run_(std::move(run)),
      ranks_(ranks),
      timer_(kStatusInterval, [this] { try_writing("running"); }) {
  write("running");
}

void Heartbeat::advance(const Advance& advance) {
  const std::scoped_lock lock(mutex_);
  advance_ = advance;
  if (!first_done_) first_done_ = {Clock::now(), advance.done};
}

void Heartbeat::keep_result(const Json& result) {
  constexpr std::size_t kLongestKept = 4096;
  Json plain = Json::object();
  for (const auto& item : result.items()) {
    if (json_text(item.value()).size() <= kLongestKept) plain[item.key()] = item.value();
  }
  const std::scoped_lock lock(mutex_);
  result_ = json_text(plain);
}

void Heartbeat::end(const std::string& state, const std::string& error) {
  timer_.stop();
  try_writing(state, error);
}

void Heartbeat::write(const std::string& state, const std::string& error) {
  std::unique_lock lock(mutex_);
  double rate = 0;
  if (first_done_ && advance_.done > first_done_->second) {
    const std::chrono::duration<double> time = Clock::now() - first_done_->first;
    rate = static_cast<double>(advance_.done - first_done_->second) / time.count();
  }
  const char* job = std::getenv("SLURM_JOB_ID");
  const Json status = {{"state", state},
                       {"games", advance_.games},
                       {"done", advance_.done},
                       {"total", advance_.total > 0 ? Json(advance_.total) : Json()},
                       {"unit", advance_.unit},
                       {"rate", rate},
                       {"ranks", ranks_},
                       {"job_id", job ? Json(job) : Json()},
                       {"error", error.empty() ? Json() : Json(error)},
                       {"result", Json::parse(result_)}};
  lock.unlock();
  write_status(run_, status);
}

void Heartbeat::try_writing(const std::string& state, const std::string& error) {
  try {
    write(state, error);
  } catch (const Error&) {
    // Whatever is wrong with the disk, the next shard reports it.
  }
}

}  // namespace manamill
