#include "jobs/run/games/game_scheduler.hpp"

#include <algorithm>
#include <utility>

#include "cluster/work/work_queue.hpp"
#include "io/files/folder.hpp"
#include "io/shards/shard_reader.hpp"

namespace manamill {
namespace {

struct GroupTally {
  std::size_t group = 0;
  Tally tally;
};

/// Removes and gives the indices below `end`.
IndexSet take_below(IndexSet& indices, std::uint64_t end) {
  IndexSet taken;
  while (!indices.empty()) {
    const IndexRange run = indices.take(UINT64_MAX);
    const std::uint64_t cut = std::clamp(end, run.begin, run.end);
    taken.add({run.begin, cut});
    indices.add({cut, run.end});
    if (cut < run.end) break;
  }
  return taken;
}

}  // namespace

GameScheduler::GameScheduler(Job& job, const Lineup& lineup, Schedule schedule, bool stored)
    : job_(&job),
      cluster_(&job.cluster()),
      schedule_(std::move(schedule)),
      recorded_(stored ? played_games_of_run(job, lineup, schedule_) : PlayedGames(schedule_)),
      games_before_(recorded_.games()),
      progress_(job.progress("games", schedule_.games, games_before_)) {
  if (stored) {
    sink_ = std::make_unique<ShardSink>(job.shards(), lineup.catalog(),
                                        ShardLimits{.time = job.seal_time()});
  }
  while (std::ssize(workers_) < job.threads()) {
    workers_.push_back({.game_worker = GameWorker(lineup, job.seed())});
  }
  show(0);
  cluster_->barrier();
}

bool GameScheduler::play_until(std::uint64_t end) {
  IndexSet pairs = take_below(recorded_.missing, end);
  const std::uint64_t wanted = pairs.size();
  std::uint64_t done = 0;
  if (sink_ && wanted > 0) job_->extend_run();
  if (!stopping_) {
    const auto task = [this](int worker, IndexRange batch) { play_batch(workers_[worker], batch); };
    const auto tick = [this, before = played()](std::uint64_t pairs_done) {
      show(std::min(before + 2 * pairs_done, schedule_.games - games_before_));
      return !job_->stopping();
    };
    done = share_work(*cluster_, {std::move(pairs), static_cast<int>(workers_.size()), task, tick});
    pool_results();
    // A short stage can end before the work queue notices a signal.
    stopping_ = cluster_->any(job_->stopping());
  }
  return !cluster_->any(cluster_->leads() && done < wanted);
}

void GameScheduler::finish() {
  const std::string last_shard = sink_ ? sink_->flush().filename() : "";
  // Whatever follows the job may then rely on seeing all of the run.
  for (const Bytes& bytes : cluster_->gather(pack_values(last_shard))) {
    const auto name = unpack_values<std::string>(bytes);
    if (name.empty()) continue;
    const std::filesystem::path shard = job_->shards() / name;
    job_->await_files("the shard " + name,
                      [&] { return is_present(shard) && !ShardReader(shard).indices().empty(); });
  }
  show(played());
  seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void GameScheduler::show(std::uint64_t played) {
  progress_(played);
  const std::uint64_t games = games_before_ + played;
  if (sink_) job_->advance({.games = games, .done = games, .total = schedule_.games});
}

void GameScheduler::play_batch(Worker& worker, IndexRange pairs) {
  std::vector<GroupTally> results;
  for (std::uint64_t pair = pairs.begin; pair < pairs.end; ++pair) {
    results.push_back({schedule_.group_of(pair), play_pair(worker, pair)});
  }
  if (sink_) sink_->add(worker.records);
  worker.records.clear();

  const std::scoped_lock lock(mutex_);
  for (const auto& [group, tally] : results) fresh_[group] += tally;
}

Tally GameScheduler::play_pair(Worker& worker, std::uint64_t pair) const {
  Tally tally;
  std::array<Outcome, 2> outcomes{};
  for (const std::uint64_t index : {2 * pair, 2 * pair + 1}) {
    if (!schedule_.has(index)) continue;
    if (const auto stored = recorded_.halves.find(index); stored != recorded_.halves.end()) {
      outcomes[index % 2] = stored->second;
      continue;
    }
    const StoredGame game =
        worker.game_worker.play(index, schedule_.seating(index), sink_ ? &worker.records : nullptr);
    tally.add(game);
    outcomes[index % 2] = game.outcome;
  }
  if (schedule_.has(2 * pair) && schedule_.has(2 * pair + 1)) {
    tally.add_pair(outcomes[0], outcomes[1]);
  }
  return tally;
}

void GameScheduler::pool_results() {
  const auto take_fresh = [this] {
    std::vector<GroupTally> results;
    for (const auto& [group, tally] : std::exchange(fresh_, {})) results.push_back({group, tally});
    return results;
  };
  for (const Bytes& bytes : cluster_->gather(pack_values(take_fresh()))) {
    for (const auto& [group, tally] : unpack_values<std::vector<GroupTally>>(bytes)) {
      fresh_[group] += tally;
    }
  }

  for (const auto& [group, tally] : cluster_->from_leader(take_fresh())) {
    recorded_.tallies.at(group) += tally;
  }
}

}  // namespace manamill
