#include "jobs/selfplay/sparring.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>

#include "learner/acting/net_evaluator.hpp"
#include "search/play/match.hpp"

namespace manamill {
namespace {

/// Sets these games apart from those that are learnt from, and from the final verdict's.
constexpr std::uint64_t kSparringStream = UINT64_MAX - 2;

double sparring_score(const SelfplayJob& job, const BotFactory& net, BotSpec::Kind opponent,
                      std::uint64_t games) {
  const BotFactory fixed = make_bot_factory({.kind = opponent}, job.lineup.pool());
  tbb::enumerable_thread_specific<std::array<std::unique_ptr<Bot>, kPlayers>> pairs([&] {
    return std::array{net(), fixed()};
  });
  std::atomic<std::uint64_t> half_points = 0;
  tbb::parallel_for(std::uint64_t{0}, games, [&](std::uint64_t index) {
    const Deck* deck = &job.lineup.decks()[index / 2 % job.lineup.decks().size()];
    const auto& bots = pairs.local();
    const Match match{.pool = &job.lineup.pool(),
                      .decks = {deck, deck},
                      .bots = {bots[0].get(), bots[1].get()},
                      .seed = mix(job.context.settings().seed, kSparringStream),
                      .options = job.lineup.catalog().options};
    const Outcome outcome = play_game(match, index).outcome;
    if (outcome != Outcome::SecondSeatWins)
      half_points += outcome == Outcome::FirstSeatWins ? 2 : 1;
  });
  return static_cast<double>(half_points) / static_cast<double>(2 * games);
}

}  // namespace

SparringScores spar(const SelfplayJob& job, const StoredModel& model, std::uint64_t games,
                    int threads) {
  const auto network = std::make_shared<const learning::Network>(job.vocabulary, model);
  const auto load = [&](const std::string& /*file*/) { return learning::net_evaluators(network); };
  const BotFactory net = make_bot_factory({.kind = BotSpec::Kind::Net, .net = "selfplay"},
                                          job.lineup.pool(), {.net = load});
  return tbb::task_arena(threads).execute([&] {
    return SparringScores{sparring_score(job, net, BotSpec::Kind::Random, games),
                          sparring_score(job, net, BotSpec::Kind::Greedy, games)};
  });
}

}  // namespace manamill
