#include "jobs/selfplay/acting.hpp"

#include <iterator>

#include "cluster/work/work_queue.hpp"
#include "io/shards/shard_writer.hpp"
#include "io/trajectories/trajectory_group.hpp"
#include "jobs/games/recording.hpp"
#include "jobs/output/progress.hpp"
#include "learner/acting/actor.hpp"

namespace manamill {
namespace {

/// One worker's actors, and the games that they have played.
struct alignas(128) ActorPair {
  std::array<std::unique_ptr<learning::Actor>, kPlayers> actors;
  std::vector<Choice> choices{};
  GameRecords records{};
  std::vector<Trajectory> trajectories{};

  /// Both games of a pair have the same decks, drawn by the seed.
  void play(const Lineup& lineup, std::uint64_t seed, std::uint64_t index) {
    const std::vector<Deck>& decks = lineup.decks();
    Random random(mix(~seed, index / 2));
    const Seating seating{.decks = {random.below(decks.size()), random.below(decks.size())}};
    const Match match{.pool = &lineup.pool(),
                      .decks = {&decks[seating.decks[0]], &decks[seating.decks[1]]},
                      .bots = {actors[0].get(), actors[1].get()},
                      .seed = seed,
                      .options = lineup.catalog().options};
    const GameResult result = play_game(match, index, &choices);
    record_game(match, index, seating, result, choices, records);
    const int first = static_cast<int>(result.outcome == Outcome::FirstSeatWins) -
                      static_cast<int>(result.outcome == Outcome::SecondSeatWins);
    for (Player seat = 0; seat < kPlayers; ++seat) {
      const auto points = static_cast<std::int8_t>(seat == 0 ? first : -first);
      trajectories.push_back({index, seat, points, actors[seat]->take_moves()});
    }
  }
};

BotSpec teacher_of(const SelfplayPlan& plan) {
  return {.kind = BotSpec::Kind::Mcts, .search = {.iterations = plan.search_iterations}};
}

std::vector<ActorPair> make_workers(const SelfplayJob& job, int threads,
                                    const std::shared_ptr<const learning::Network>& network) {
  std::vector<ActorPair> workers(threads);
  const BotSpec teacher = teacher_of(job.plan);
  EvaluatorFactory heuristic;
  if (!network) heuristic = heuristic_evaluators(job.lineup.pool(), teacher.leaves);
  for (ActorPair& worker : workers) {
    for (std::unique_ptr<learning::Actor>& actor : worker.actors) {
      actor = network ? learning::make_policy_actor(network)
                      : learning::make_search_actor(*job.lexicon, teacher.search, heuristic);
    }
  }
  return workers;
}

void seal_epoch(const SelfplayJob& job, const TrajectorySource& source,
                std::vector<ActorPair>& workers) {
  GameRecords records;
  std::vector<Trajectory> trajectories;
  for (ActorPair& worker : workers) {
    records.append(worker.records);
    std::ranges::move(worker.trajectories, std::back_inserter(trajectories));
  }
  if (records.games.empty()) return;
  ShardCatalog catalog = job.lineup.catalog();
  catalog.bots = {job.plan.searches(source.epoch) ? to_string(teacher_of(job.plan)) : "selfplay"};
  write_shard(shards_of_run(job.context.settings().out), catalog, records, [&](hdf5::Group& root) {
    store_trajectories(root, source, job.lexicon->names(), trajectories);
  });
}

}  // namespace

std::uint64_t play_epoch(const SelfplayJob& job, std::uint64_t epoch, IndexSet games,
                         const std::shared_ptr<const learning::Network>& network) {
  Cluster& cluster = job.context.cluster();
  const int threads = cluster.leads() && cluster.size() > 1 ? 0 : job.context.threads();
  std::vector<ActorPair> workers = make_workers(job, threads, network);
  Progress progress(cluster.leads(), "games", games.size());
  const auto play = [&, seed = job.context.settings().seed](int worker, IndexRange batch) {
    for (std::uint64_t index = batch.begin; index < batch.end; ++index) {
      workers[worker].play(job.lineup, seed, index);
    }
  };
  const std::uint64_t played =
      share_work(cluster, {std::move(games), threads, play, progress.ticker()});
  seal_epoch(job, {epoch, network ? network->fingerprint() : ""}, workers);
  cluster.barrier();
  return played;
}

}  // namespace manamill
