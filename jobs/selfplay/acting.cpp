#include "jobs/selfplay/acting.hpp"

#include <fmt/core.h>

#include "cluster/work/work_queue.hpp"
#include "io/shards/shard_sink.hpp"
#include "jobs/epochs/epochs.hpp"
#include "jobs/games/recording.hpp"
#include "jobs/output/progress.hpp"
#include "learner/acting/actor.hpp"
#include "learner/acting/net_evaluator.hpp"
#include "learner/trajectories/trajectory_group.hpp"

namespace manamill {
namespace {

using Networks = std::vector<std::shared_ptr<const learning::Network>>;

/// A decision takes a few KB until it is sealed.
constexpr std::size_t kMostPendingMoves = 400'000;

/// One worker's actors, and the games of its batch.
struct alignas(128) ActorPair {
  std::array<std::unique_ptr<learning::Actor>, kPlayers> actors;
  std::unique_ptr<learning::Actor> past{};  ///< The epoch's opponent from the pool, if any.
  std::vector<Choice> choices{};
  GameRecords records{};
  std::vector<Trajectory> trajectories{};

  /// Both games of a pair have the same decks and players, drawn by the seed.
  void play(const SelfplayJob& job, std::uint64_t seed, std::uint64_t index) {
    const std::vector<Deck>& decks = job.lineup.decks();
    Random random(mix(~seed, index / 2));
    Seating seating{.decks = {random.below(decks.size()), random.below(decks.size())}};
    const bool meets_past = past && random.unit() < job.plan.pool_share;
    seating.bots[1] = meets_past ? 1 : 0;
    const Match match{.pool = &job.lineup.pool(),
                      .decks = {&decks[seating.decks[0]], &decks[seating.decks[1]]},
                      .bots = {actors[0].get(), meets_past ? past.get() : actors[1].get()},
                      .seed = seed,
                      .options = job.lineup.catalog().options};
    const GameResult result = play_game(match, index, &choices);
    record_game(match, index, seating, result, choices, records);
    const int first = static_cast<int>(result.outcome == Outcome::FirstSeatWins) -
                      static_cast<int>(result.outcome == Outcome::SecondSeatWins);
    // A past version's moves are off-policy, and of no use to PPO.
    const Player learners = meets_past ? 1 : kPlayers;
    for (Player seat = 0; seat < learners; ++seat) {
      const auto points = static_cast<std::int8_t>(seat == 0 ? first : -first);
      trajectories.push_back({index, seat, points, actors[seat]->take_moves()});
    }
  }
};

BotSpec teacher_of(const SelfplayPlan& plan) {
  return {.kind = BotSpec::Kind::Mcts, .search = {.iterations = plan.search_iterations}};
}

Networks networks_of(const SelfplayJob& job, const Bytes& briefing) {
  const ModelShape shape = learning::preset_shape(job.plan.model);
  const auto size = static_cast<std::ptrdiff_t>(ModelLayout(shape, job.vocabulary->size()).size);
  const auto weights = unpack_values<std::vector<float>>(briefing);
  if (std::ssize(weights) % size != 0) throw Error::fault("the ranks differ in their cards");
  Networks networks;
  for (auto first = weights.begin(); first != weights.end(); first += size) {
    networks.push_back(std::make_shared<const learning::Network>(
        job.vocabulary, StoredModel{shape, {first, first + size}}));
  }
  return networks;
}

std::vector<ActorPair> make_workers(const SelfplayJob& job, int threads, const Networks& networks) {
  std::vector<ActorPair> workers(threads);
  const BotSpec teacher = teacher_of(job.plan);
  EvaluatorFactory heuristic;
  if (networks.empty() || job.plan.guides()) {
    heuristic = heuristic_evaluators(job.lineup.pool(), teacher.leaves);
  }
  const auto make_actor = [&](std::size_t network) {
    if (networks.empty())
      return learning::make_search_actor(*job.vocabulary, teacher.search, heuristic);
    if (!job.plan.guides()) return learning::make_policy_actor(networks[network]);
    // A search that trusts the critic seeks out its errors, and the policy would learn those.
    return learning::make_search_actor(
        *job.vocabulary, teacher.search,
        guided_by(learning::net_evaluators(networks[network]), heuristic));
  };
  for (ActorPair& worker : workers) {
    worker.actors = {make_actor(0), make_actor(0)};
    if (networks.size() > 1) worker.past = make_actor(1);
  }
  return workers;
}

ShardCatalog catalog_of_epoch(const SelfplayJob& job, std::uint64_t epoch) {
  ShardCatalog catalog = job.lineup.catalog();
  catalog.bots = {job.plan.searches(epoch) ? to_string(teacher_of(job.plan)) : "selfplay"};
  if (const auto past = job.plan.opponent_for(epoch, job.context.settings().seed)) {
    catalog.bots.push_back(fmt::format("selfplay@{}", *past));
  }
  return catalog;
}

}  // namespace

std::uint64_t play_epoch(const SelfplayJob& job, std::uint64_t epoch, IndexSet games,
                         const Bytes& briefing) {
  Cluster& cluster = job.context.cluster();
  const int threads = actor_threads(job.context);
  const Networks networks = networks_of(job, briefing);
  std::vector<ActorPair> workers = make_workers(job, threads, networks);
  ShardSink sink(shards_of_run(job.context.settings().out), catalog_of_epoch(job, epoch),
                 {.time = job.context.settings().seal_time(), .choices = kMostPendingMoves});
  const TrajectorySource source{epoch, networks.empty() ? "" : networks[0]->fingerprint()};
  Progress progress(cluster.leads(), "games", games.size());
  const auto play = [&, seed = job.context.settings().seed](int number, IndexRange batch) {
    ActorPair& worker = workers[number];
    for (std::uint64_t index = batch.begin; index < batch.end; ++index) {
      worker.play(job, seed, index);
    }
    sink.add(worker.records, trajectory_group(source, job.vocabulary->table().names,
                                              std::exchange(worker.trajectories, {})));
    worker.records.clear();
  };
  const std::uint64_t played =
      share_work(cluster, {std::move(games), threads, play, progress.ticker()});
  sink.flush();
  return played;
}

}  // namespace manamill
