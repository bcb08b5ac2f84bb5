#pragma once

#include <filesystem>

#include "io/files/periodic_timer.hpp"
#include "io/json/json.hpp"

namespace manamill {

/// How far a run has come, over all its jobs.
struct Advance {
  std::uint64_t games = 0;
  std::uint64_t done = 0;
  std::uint64_t total = 0;     ///< 0 if it is not known.
  const char* unit = "games";  ///< Of `done` and `total`.
};

/// Keeps a run's status.json current, on rank 0.
class Heartbeat {
 public:
  /// Throws Error if the file can't be written. Later failures to write it stop nothing.
  Heartbeat(std::filesystem::path run, int ranks);

  void advance(const Advance& advance);
  /// Keeps the short values of the job's JSON, such as its digest.
  void keep_result(const Json& result);
  /// Writes the last status: "finished", "stopped" or "failed".
  void end(const std::string& state, const std::string& error = "");

 private:
  using Clock = std::chrono::steady_clock;

  void write(const std::string& state, const std::string& error = "");
  void try_writing(const std::string& state, const std::string& error = "");

  std::filesystem::path run_;
  int ranks_;
  std::mutex mutex_;
  Advance advance_;
  std::optional<std::pair<Clock::time_point, std::uint64_t>> first_done_;
  std::string result_ = "null";
  PeriodicTimer timer_;
};

}  // namespace manamill
