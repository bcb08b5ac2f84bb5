#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "io/shards/shard_sink.hpp"
#include "jobs/run/games/game_worker.hpp"
#include "jobs/run/games/played_games.hpp"

namespace manamill {

/// Plays a schedule on all the ranks and threads of the job, in stages, and shows progress. What a
/// later stage plays, or whether there is one, may thus depend on the earlier ones and still be the
/// same for any ranks. Every rank must make the same calls.
class GameScheduler {
 public:
  /// If `stored`, the games go into the shards of the open run in --out. Those already there are
  /// counted instead of played, and a stop signal ends the play early.
  GameScheduler(Job& job, const Lineup& lineup, Schedule schedule, bool stored);

  /// Plays the pairs below `end` that are missing. False if a signal has left some unplayed.
  [[nodiscard]] bool play_until(std::uint64_t end);

  /// Seals the last games. Call it once, after the last stage.
  void finish();

  /// For each group of the schedule, on every rank. They include the games of earlier jobs.
  [[nodiscard]] const std::vector<Tally>& tallies() const { return recorded_.tallies; }
  /// The games that this job has played, and the time that they took.
  [[nodiscard]] std::uint64_t played() const { return recorded_.games() - games_before_; }
  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  /// What one worker keeps, on cache lines of its own.
  struct alignas(128) Worker {
    GameWorker game_worker;
    GameRecords records{};
  };

  /// Shows that this job has played so many games.
  void show(std::uint64_t played);
  void play_batch(Worker& worker, IndexRange pairs);
  [[nodiscard]] Tally play_pair(Worker& worker, std::uint64_t pair) const;
  /// Adds what all ranks have played to every rank's tallies.
  void pool_results();

  Job* job_;
  Cluster* cluster_;
  Schedule schedule_;
  PlayedGames recorded_;
  std::uint64_t games_before_;
  std::vector<Worker> workers_;
  std::unique_ptr<ShardSink> sink_;
  Progress progress_;

  std::mutex mutex_;
  std::map<std::size_t, Tally> fresh_;  ///< This rank's games of this stage, by group.
  bool stopping_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double seconds_ = 0;
};

}  // namespace manamill
