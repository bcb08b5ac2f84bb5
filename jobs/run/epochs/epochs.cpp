#include "jobs/run/epochs/epochs.hpp"

#include <fmt/format.h>

#include <future>
#include <map>
#include <thread>

#include "engine/core/abandonment.hpp"
#include "jobs/run/dispensable.hpp"
#include "jobs/run/epochs/epoch_shards.hpp"
#include "jobs/run/epochs/pruner.hpp"
#include "jobs/run/games/repeats.hpp"

namespace manamill {
namespace {

constexpr std::chrono::milliseconds kLearningPoll{100};

/// What rank 0 tells the others.
struct RoundOrder {
  enum class Kind : std::uint8_t { Play, Finish, Stop };

  Kind kind = Kind::Play;
  std::uint64_t epoch = 0;
};

RoundOrder share_order(Cluster& cluster, const RoundOrder& order = {}) {
  Bytes bytes = pack_value(order);
  cluster.broadcast(bytes);
  return unpack_value<RoundOrder>(bytes);
}

std::uint64_t play_round(Cluster& cluster, const PlayEpoch& play, std::uint64_t epoch,
                         IndexSet games = {}, Bytes weights = {}) {
  cluster.broadcast(weights);
  const std::uint64_t played = play(epoch, std::move(games), weights);
  cluster.barrier();
  return played;
}

/// The learning of one epoch, on a thread of its own. Destroying it abandons the work.
class LearningTask {
 public:
  LearningTask(const Job& job, Learner& learner, Pruner& pruner, EpochShards shards,
               double games_per_second) {
    std::packaged_task<std::optional<std::string>(std::stop_token)> task(
        [&, shards = std::move(shards), games_per_second](const std::stop_token& stop) {
          try {
            auto line = learner.learn(shards.paths, games_per_second,
                                      [&] { return stop.stop_requested() || job.stopping(); });
            if (line) pruner.add(shards.paths);
            return line;
          } catch (const Abandoned&) {
            return std::optional<std::string>();
          }
        });
    result_ = task.get_future();
    thread_ = std::jthread(std::move(task));
  }

  /// Nothing if a signal ended it.
  std::optional<std::string> wait(Cluster& cluster) {
    while (result_.wait_for(kLearningPoll) != std::future_status::ready) cluster.check();
    return result_.get();
  }

 private:
  std::future<std::optional<std::string>> result_;
  std::jthread thread_;
};

/// Throws for any shard that would be refused once the job is under way.
void check_sealed_epochs(const Job& job, const Learner& learner) {
  RepeatFinder finder;
  std::multimap<std::uint64_t, std::filesystem::path> unlearnt;
  std::uint64_t epoch = learner.learnt();
  for (const std::filesystem::path& path : list_shards(job.shards())) {
    read_dispensable("to go on; games that are then missing are played again if needed", [&] {
      const ShardReader shard(path);
      shard.verify();
      finder.add(path, shard.run(), shard.indices());
      finder.refuse_copies();
    });
    const std::uint64_t lowest = lowest_game_of(path);
    if (lowest >= learner.games_of(epoch).begin) unlearnt.emplace(lowest, path);
    job.check();
  }
  for (const auto& [lowest, path] : unlearnt) {
    while (lowest >= learner.games_of(epoch).end) ++epoch;
    learner.check_shard(ShardReader(path), epoch);
    job.check();
  }
}

class RoundLeader {
 public:
  RoundLeader(Job& job, Learner& learner, const PlayEpoch& play, std::uint64_t budget)
      : job_(&job),
        learner_(&learner),
        play_(&play),

        next_(learner.learnt()),
        pruner_(budget, shards_within(job.shards(), {0, learner.games_of(next_).begin})) {}

  RoundOrder::Kind run() {
    for (;;) {
      const std::uint64_t learnt = learner_->learnt();
      job_->advance({.games = learner_->games_of(next_).begin,
                     .done = learnt,
                     .total = learner_->budget().epochs.value_or(0),
                     .unit = "epochs"});
      const bool wanted = learner_->budget().allows(next_, learner_->seconds());
      if (!wanted && learnt == next_) return RoundOrder::Kind::Finish;
      const bool playable = learner_->needs(next_) <= learnt;
      if (job_->stopping() || !run_round(learnt, wanted && playable)) return RoundOrder::Kind::Stop;
    }
  }

 private:
  /// False if a signal cut it short.
  bool run_round(std::uint64_t learnt, bool plays) {
    Bytes weights = plays ? learner_->weights(next_) : Bytes{};
    std::optional<LearningTask> learning;
    if (learnt < next_) {
      std::optional<EpochShards> shards = await_shards(learnt);
      if (!shards) return false;
      learning.emplace(*job_, *learner_, pruner_, std::move(*shards), games_per_second_);
    }
    if (plays && !play_next(std::move(weights))) return false;
    if (!learning) return true;
    const std::optional<std::string> line = learning->wait(job_->cluster());
    if (line) job_->note(*line);
    return line.has_value();
  }

  bool play_next(Bytes weights) {
    const auto began = std::chrono::steady_clock::now();
    IndexSet missing = find_epoch_shards(job_->shards(), learner_->games_of(next_)).missing;
    const std::uint64_t wanted = missing.size();
    share_order(job_->cluster(), {RoundOrder::Kind::Play, next_});
    const std::uint64_t played =
        play_round(job_->cluster(), *play_, next_++, std::move(missing), std::move(weights));
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - began;
    games_per_second_ = static_cast<double>(played) / time.count();
    return played >= wanted;
  }

  std::optional<EpochShards> await_shards(std::uint64_t epoch) {
    EpochShards found;
    const auto whole = [&] {
      found = find_epoch_shards(job_->shards(), learner_->games_of(epoch));
      return found.missing.empty();
    };
    const auto whole_or_stopped = [&] { return job_->stopping() || whole(); };
    job_->await_files(fmt::format("all shards of epoch {}", epoch), whole_or_stopped);
    return job_->stopping() ? std::nullopt : std::optional(found);
  }

  Job* job_;
  Learner* learner_;
  const PlayEpoch* play_;
  std::uint64_t next_;           ///< The first epoch that has not been played.
  double games_per_second_ = 0;  ///< In the one before it.
  Pruner pruner_;
};

}  // namespace

int actor_threads(Job& job) {
  const Cluster& cluster = job.cluster();
  return cluster.leads() && cluster.size() > 1 ? 0 : job.threads();
}

bool run_epochs(Job& job, Learner* learner, const PlayEpoch& play, std::uint64_t trajectory_bytes) {
  Cluster& cluster = job.cluster();
  if (learner) check_sealed_epochs(job, *learner);
  job.begin_run();
  RoundOrder order;
  if (learner) {
    learner->begin();
    order = share_order(cluster, {RoundLeader(job, *learner, play, trajectory_bytes).run()});
  } else {
    while ((order = share_order(cluster)).kind == RoundOrder::Kind::Play) {
      play_round(cluster, play, order.epoch);
    }
  }
  return order.kind == RoundOrder::Kind::Finish;
}

}  // namespace manamill
