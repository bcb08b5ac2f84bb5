#pragma once

// The loop of every kind of self-play. In each round the actors play one epoch, and seal it in
// shards, while rank 0 learns from the shards of the epoch before.

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cluster/work/index_set.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/epochs/training_budget.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// Rank 0's part. Epochs count from 0. While `learn` runs, on a thread of its own, only `games_of`
/// is called.
class Learner {
 public:
  explicit Learner(const TrainingBudget& budget) : budget_(budget) {}
  Learner(const Learner&) = delete;
  Learner& operator=(const Learner&) = delete;
  virtual ~Learner() = default;

  /// The epochs that its saved checkpoint has learnt from.
  [[nodiscard]] virtual std::uint64_t learnt() const = 0;
  [[nodiscard]] const TrainingBudget& budget() const { return budget_; }
  /// The training time of this job and the earlier ones.
  [[nodiscard]] double seconds() const {
    return earlier_seconds_ +
           std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  /// How many epochs must be learnt before that one can be played: `epoch` at most.
  [[nodiscard]] virtual std::uint64_t needs(std::uint64_t epoch) const = 0;
  /// The indices of an epoch's games. They start at 0, and follow those of the epoch before.
  [[nodiscard]] virtual IndexRange games_of(std::uint64_t epoch) const = 0;
  /// What an epoch is played with, to be broadcast. It is asked when `learnt` is `epoch` or one
  /// less, and for an exact resume must give the same bytes in both cases.
  [[nodiscard]] virtual Bytes weights(std::uint64_t epoch) const = 0;

  /// Throws the Error that `learn` would for a shard of an epoch that is yet to be learnt, as far
  /// as that can be known now.
  virtual void check_shard(const ShardReader& shard, std::uint64_t epoch) const = 0;
  /// Makes its files ready to go on from the checkpoint. It writes nothing before this.
  virtual void begin() = 0;
  /// Learns from the shards of the epoch `learnt`, saves a checkpoint, and gives a line of
  /// progress. Once `abandoned` says so it gives nothing, and is not called again.
  [[nodiscard]] virtual std::optional<std::string> learn(
      const std::vector<std::filesystem::path>& shards, double games_per_second,
      std::function<bool()> abandoned) = 0;

 protected:
  void start_clock(double earlier_seconds) {
    earlier_seconds_ = earlier_seconds;
    start_ = std::chrono::steady_clock::now();
  }

 private:
  TrainingBudget budget_;
  double earlier_seconds_ = 0;
  std::chrono::steady_clock::time_point start_;
};

/// Every rank's part: plays those of an epoch's games that rank 0 passes, and seals them. It gives
/// how many all ranks have played, which falls short only after a stop signal.
using PlayEpoch =
    std::function<std::uint64_t(std::uint64_t epoch, IndexSet games, const Bytes& weights)>;

/// This rank's workers for an epoch. Rank 0 plays only if it is alone.
[[nodiscard]] int actor_threads(Job& job);

/// Checks and begins the open run, takes it on until the learner's budget is spent, and gives false
/// if a signal stopped it first. Every rank must call it; only rank 0 has a learner. The oldest
/// shards that have been learnt lose their trajectories, so that those which keep theirs take
/// `trajectory_bytes` at most.
[[nodiscard]] bool run_epochs(Job& job, Learner* learner, const PlayEpoch& play,
                              std::uint64_t trajectory_bytes = UINT64_MAX);

}  // namespace manamill
