#include "jobs/epochs/epochs.hpp"

#include <fmt/core.h>

#include <future>
#include <thread>

#include "cluster/ranks/signals.hpp"
#include "jobs/epochs/epoch_shards.hpp"
#include "jobs/epochs/pruner.hpp"

namespace manamill {
namespace {

constexpr std::chrono::milliseconds kLessonPoll{100};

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
                         IndexSet games = {}, Bytes briefing = {}) {
  cluster.broadcast(briefing);
  const std::uint64_t played = play(epoch, std::move(games), briefing);
  cluster.barrier();
  return played;
}

/// The learning of one epoch, on a thread of its own. Destroying it abandons the work.
class Lesson {
 public:
  Lesson(Tutor& tutor, Pruner& pruner, EpochShards shards, double games_per_second) {
    std::packaged_task<std::optional<std::string>(std::stop_token)> task(
        [&, shards = std::move(shards), games_per_second](const std::stop_token& stop) {
          auto line = tutor.learn(shards.paths, games_per_second,
                                  [&] { return stop.stop_requested() || stop_signalled(); });
          if (line) pruner.add(shards.paths);
          return line;
        });
    result_ = task.get_future();
    thread_ = std::jthread(std::move(task));
  }

  /// Nothing if a signal ended it.
  std::optional<std::string> wait(Cluster& cluster) {
    while (result_.wait_for(kLessonPoll) != std::future_status::ready) cluster.check();
    return result_.get();
  }

 private:
  std::future<std::optional<std::string>> result_;
  std::jthread thread_;
};

class RoundLeader {
 public:
  RoundLeader(Context& context, Tutor& tutor, const PlayEpoch& play, std::uint64_t budget)
      : context_(&context),
        tutor_(&tutor),
        play_(&play),
        shards_(shards_of_run(context.settings().out)),
        next_(tutor.learnt()),
        pruner_(budget, shards_.within({0, tutor.games_of(next_).begin})) {}

  RoundOrder::Kind run() {
    for (;;) {
      const std::uint64_t learnt = tutor_->learnt();
      context_->advance({.games = tutor_->games_of(next_).begin,
                         .done = learnt,
                         .total = tutor_->goal().value_or(0),
                         .unit = "epochs"});
      const bool wanted = tutor_->wants(next_);
      if (!wanted && learnt == next_) return RoundOrder::Kind::Finish;
      const bool playable = tutor_->needs(next_) <= learnt;
      if (stop_signalled() || !run_round(learnt, wanted && playable)) return RoundOrder::Kind::Stop;
    }
  }

 private:
  /// False if a signal cut it short.
  bool run_round(std::uint64_t learnt, bool plays) {
    Bytes briefing = plays ? tutor_->briefing(next_) : Bytes{};
    std::optional<Lesson> lesson;
    if (learnt < next_) {
      std::optional<EpochShards> shards = await_shards(learnt);
      if (!shards) return false;
      lesson.emplace(*tutor_, pruner_, std::move(*shards), games_per_second_);
    }
    if (plays && !play_next(std::move(briefing))) return false;
    if (!lesson) return true;
    const std::optional<std::string> line = lesson->wait(context_->cluster());
    if (line) context_->note(*line);
    return line.has_value();
  }

  bool play_next(Bytes briefing) {
    const auto began = std::chrono::steady_clock::now();
    IndexSet missing = shards_.find(tutor_->games_of(next_)).missing;
    const std::uint64_t wanted = missing.size();
    share_order(context_->cluster(), {RoundOrder::Kind::Play, next_});
    const std::uint64_t played =
        play_round(context_->cluster(), *play_, next_++, std::move(missing), std::move(briefing));
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - began;
    games_per_second_ = static_cast<double>(played) / time.count();
    return played >= wanted;
  }

  std::optional<EpochShards> await_shards(std::uint64_t epoch) {
    EpochShards found;
    const auto whole = [&] {
      found = shards_.find(tutor_->games_of(epoch));
      return found.missing.empty();
    };
    const auto whole_or_stopped = [&] { return stop_signalled() || whole(); };
    context_->await_files(fmt::format("all shards of epoch {}", epoch), whole_or_stopped);
    return stop_signalled() ? std::nullopt : std::optional(found);
  }

  Context* context_;
  Tutor* tutor_;
  const PlayEpoch* play_;
  ShardsByEpoch shards_;
  std::uint64_t next_;           ///< The first epoch that has not been played.
  double games_per_second_ = 0;  ///< In the one before it.
  Pruner pruner_;
};

}  // namespace

int actor_threads(Context& context) {
  const Cluster& cluster = context.cluster();
  return cluster.leads() && cluster.size() > 1 ? 0 : context.threads();
}

bool run_epochs(Context& context, Tutor* tutor, const PlayEpoch& play,
                std::uint64_t trajectory_bytes) {
  Cluster& cluster = context.cluster();
  RoundOrder order;
  if (tutor) {
    order = share_order(cluster, {RoundLeader(context, *tutor, play, trajectory_bytes).run()});
  } else {
    while ((order = share_order(cluster)).kind == RoundOrder::Kind::Play) {
      play_round(cluster, play, order.epoch);
    }
  }
  return order.kind == RoundOrder::Kind::Finish;
}

}  // namespace manamill
