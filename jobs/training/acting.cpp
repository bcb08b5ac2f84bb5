#include "jobs/training/acting.hpp"

#include "jobs/run/epochs/epochs.hpp"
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
  void play(const SelfplaySetup& setup, std::uint64_t seed, std::uint64_t index) {
    const std::vector<Deck>& decks = setup.lineup.decks();
    Random random(mix(~seed, index / 2));
    Seating seating{.decks = {random.below(decks.size()), random.below(decks.size())}};
    const bool meets_past = past && random.unit() < setup.plan.pool_share;
    seating.bots[1] = meets_past ? 1 : 0;
    const Match match{.pool = &setup.lineup.pool(),
                      .decks = {&decks[seating.decks[0]], &decks[seating.decks[1]]},
                      .bots = {actors[0].get(), meets_past ? past.get() : actors[1].get()},
                      .seed = seed,
                      .options = setup.lineup.catalog().options};
    const GameResult result = play_game(match, index, &choices);
    record_game(match, index, seating, result, choices, records);
    const int first = static_cast<int>(first_seat_half_points(result.outcome)) - 1;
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

Networks networks_of(const SelfplaySetup& setup, const Bytes& packed) {
  const ModelShape shape = learning::preset_shape(setup.plan.model);
  const auto size = static_cast<std::ptrdiff_t>(ModelLayout(shape, setup.vocabulary->size()).size);
  const auto weights = unpack_values<std::vector<float>>(packed);
  if (std::ssize(weights) % size != 0) throw Error::fault("the ranks differ in their cards");
  Networks networks;
  for (auto first = weights.begin(); first != weights.end(); first += size) {
    networks.push_back(std::make_shared<const learning::Network>(
        setup.vocabulary, StoredModel{shape, {first, first + size}}));
  }
  return networks;
}

std::vector<ActorPair> make_workers(const SelfplaySetup& setup, int threads,
                                    const Networks& networks) {
  std::vector<ActorPair> workers(threads);
  const BotSpec teacher = teacher_of(setup.plan);
  EvaluatorFactory heuristic;
  if (networks.empty() || setup.plan.guides()) {
    heuristic = heuristic_evaluators(setup.lineup.pool(), teacher.leaves);
  }
  const auto make_actor = [&](std::size_t network) {
    if (networks.empty())
      return learning::make_search_actor(*setup.vocabulary, teacher.search, heuristic);
    if (!setup.plan.guides()) return learning::make_policy_actor(networks[network]);
    // A search that trusts the critic seeks out its errors, and the policy would learn those.
    return learning::make_search_actor(
        *setup.vocabulary, teacher.search,
        guided_by(learning::net_evaluators(networks[network]), heuristic));
  };
  for (ActorPair& worker : workers) {
    worker.actors = {make_actor(0), make_actor(0)};
    if (networks.size() > 1) worker.past = make_actor(1);
  }
  return workers;
}

ShardCatalog catalog_of_epoch(const SelfplaySetup& setup, std::uint64_t epoch) {
  ShardCatalog catalog = setup.lineup.catalog();
  catalog.bots = {setup.plan.searches(epoch) ? to_string(teacher_of(setup.plan)) : "selfplay"};
  if (const auto past = setup.plan.opponent_for(epoch, setup.job.seed())) {
    catalog.bots.push_back(fmt::format("selfplay@{}", *past));
  }
  return catalog;
}

}  // namespace

std::uint64_t play_epoch(const SelfplaySetup& setup, std::uint64_t epoch, IndexSet games,
                         const Bytes& weights) {
  const int threads = actor_threads(setup.job);
  const Networks networks = networks_of(setup, weights);
  std::vector<ActorPair> workers = make_workers(setup, threads, networks);
  ShardSink sink(setup.job.shards(), catalog_of_epoch(setup, epoch),
                 {.time = setup.job.seal_time(), .choices = kMostPendingMoves});
  const TrajectorySource source{epoch, networks.empty() ? "" : networks[0]->fingerprint()};
  const auto play = [&, seed = setup.job.seed()](int number, IndexRange batch) {
    ActorPair& worker = workers[number];
    for (std::uint64_t index = batch.begin; index < batch.end; ++index) {
      worker.play(setup, seed, index);
    }
    sink.add(worker.records, trajectory_group(source, setup.vocabulary->table().names,
                                              std::exchange(worker.trajectories, {})));
    worker.records.clear();
  };
  const std::uint64_t played = setup.job.share("games", std::move(games), threads, play);
  sink.flush();
  return played;
}

}  // namespace manamill
