#include "jobs/selfplay/rounds.hpp"

#include <fmt/core.h>

#include <future>
#include <thread>

#include "cluster/ranks/signals.hpp"

namespace manamill {
namespace {

constexpr std::chrono::milliseconds kLessonPoll{100};
/// How long a shared file system may take to show rank 0 the shards that others have sealed.
constexpr int kShardPolls = 900;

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

/// Broadcasts rank 0's weights if the epoch needs any, and plays with them.
std::uint64_t play_round(const SelfplayJob& job, std::uint64_t epoch, IndexSet games = {},
                         Bytes weights = {}) {
  std::shared_ptr<const learning::Network> network;
  if (!job.plan.searches(epoch)) {
    job.context.cluster().broadcast(weights);
    network = std::make_shared<const learning::Network>(
        job.lexicon, StoredModel{learning::preset_shape(job.plan.model),
                                 unpack_values<std::vector<float>>(weights)});
  }
  return play_epoch(job, epoch, std::move(games), network);
}

/// The learning of one epoch, on a thread of its own. Destroying it abandons the work.
class Lesson {
 public:
  Lesson(Coach& coach, EpochShards shards, double games_per_second) {
    std::packaged_task<std::optional<EpochMetrics>(std::stop_token)> task(
        [&coach, shards = std::move(shards), games_per_second](const std::stop_token& stop) {
          return coach.learn(shards, games_per_second,
                             [&] { return stop.stop_requested() || stop_signalled(); });
        });
    result_ = task.get_future();
    thread_ = std::jthread(std::move(task));
  }

  /// Nothing if a signal ended it.
  std::optional<EpochMetrics> wait(Cluster& cluster) {
    while (result_.wait_for(kLessonPoll) != std::future_status::ready) cluster.check();
    return result_.get();
  }

 private:
  std::future<std::optional<EpochMetrics>> result_;
  std::jthread thread_;
};

class RoundLeader {
 public:
  RoundLeader(const SelfplayJob& job, Coach& coach)
      : job_(&job),
        coach_(&coach),
        shards_(shards_of_run(job.context.settings().out)),
        next_(coach.checkpoint().epochs) {}

  RoundOrder::Kind run() {
    for (;;) {
      const std::uint64_t learnt = coach_->checkpoint().epochs;
      const bool wanted = plan().wants(next_, coach_->seconds());
      if (!wanted && learnt == next_) return RoundOrder::Kind::Finish;
      const bool playable = plan().searches(next_) || plan().version_for(next_) <= learnt;
      if (stop_signalled() || !run_round(learnt, wanted && playable)) return RoundOrder::Kind::Stop;
    }
  }

 private:
  [[nodiscard]] const SelfplayPlan& plan() const { return job_->plan; }
  [[nodiscard]] Cluster& cluster() const { return job_->context.cluster(); }

  /// False if a signal cut it short.
  bool run_round(std::uint64_t learnt, bool plays) {
    Bytes weights;
    if (plays && !plan().searches(next_)) weights = pack_values(coach_->weights_for(next_));
    std::optional<Lesson> lesson;
    if (learnt < next_) lesson.emplace(*coach_, await_shards(learnt), games_per_second_);
    if (plays && !play_next(std::move(weights))) return false;
    if (!lesson) return true;
    const std::optional<EpochMetrics> metrics = lesson->wait(cluster());
    if (metrics) job_->context.note(progress_line(plan(), *metrics));
    return metrics.has_value();
  }

  bool play_next(Bytes weights) {
    const double began = coach_->seconds();
    IndexSet missing = shards_.find(next_, plan().games_of(next_)).missing;
    const std::uint64_t wanted = missing.size();
    share_order(cluster(), {RoundOrder::Kind::Play, next_});
    const std::uint64_t played = play_round(*job_, next_++, std::move(missing), std::move(weights));
    games_per_second_ = static_cast<double>(played) / (coach_->seconds() - began);
    return played == wanted;
  }

  EpochShards await_shards(std::uint64_t epoch) {
    for (int polls = 0; polls < kShardPolls; ++polls) {
      EpochShards found = shards_.find(epoch, plan().games_of(epoch));
      if (found.missing.empty()) return found;
      cluster().check();
      std::this_thread::sleep_for(kLessonPoll);
    }
    throw Error::fault(
        fmt::format("rank 0 can't see all shards of epoch {}; --out must be on a file system that "
                    "all ranks share",
                    epoch));
  }

  const SelfplayJob* job_;
  Coach* coach_;
  ShardsByEpoch shards_;
  std::uint64_t next_;           ///< The first epoch that has not been played.
  double games_per_second_ = 0;  ///< In the one before it.
};

}  // namespace

bool run_rounds(const SelfplayJob& job, Coach* coach) {
  Cluster& cluster = job.context.cluster();
  RoundOrder order;
  if (coach) {
    coach->begin();
    order = share_order(cluster, {RoundLeader(job, *coach).run()});
  } else {
    while ((order = share_order(cluster)).kind == RoundOrder::Kind::Play)
      play_round(job, order.epoch);
  }
  return order.kind == RoundOrder::Kind::Finish;
}

}  // namespace manamill
