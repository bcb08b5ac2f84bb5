#include "jobs/training/sparring.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>

#include "engine/core/abandonment.hpp"
#include "learner/acting/net_evaluator.hpp"
#include "search/play/match.hpp"

namespace manamill {
namespace {

/// Sets these games apart from those that are learnt from, and from the final evaluation's.
constexpr std::uint64_t kSparringStream = UINT64_MAX - 2;

double sparring_score(const SelfplaySetup& setup, const BotFactory& net, BotSpec::Kind opponent,
                      std::uint64_t games, const std::function<bool()>& abandoned) {
  const BotFactory fixed = make_bot_factory({.kind = opponent}, setup.lineup.pool());
  tbb::enumerable_thread_specific<std::array<std::unique_ptr<Bot>, kPlayers>> pairs([&] {
    return std::array{net(), fixed()};
  });
  std::atomic<std::uint64_t> half_points = 0;
  tbb::parallel_for(std::uint64_t{0}, games, [&](std::uint64_t index) {
    if (abandoned()) throw Abandoned();
    const Deck* deck = &setup.lineup.decks()[index / 2 % setup.lineup.decks().size()];
    const auto& bots = pairs.local();
    const Match match{.pool = &setup.lineup.pool(),
                      .decks = {deck, deck},
                      .bots = {bots[0].get(), bots[1].get()},
                      .seed = mix(setup.job.seed(), kSparringStream),
                      .options = setup.lineup.catalog().options};
    half_points += first_seat_half_points(play_game(match, index).outcome);
  });
  return static_cast<double>(half_points) / static_cast<double>(2 * games);
}

}  // namespace

std::optional<SparringScores> spar(const SelfplaySetup& setup, const StoredModel& model,
                                   std::uint64_t games, int threads,
                                   const std::function<bool()>& abandoned) {
  const auto network = std::make_shared<const learning::Network>(setup.vocabulary, model);
  const auto load = [&](const std::string& /*file*/) { return learning::net_evaluators(network); };
  const BotFactory net = make_bot_factory({.kind = BotSpec::Kind::Net, .net = "selfplay"},
                                          setup.lineup.pool(), {.net = load});
  try {
    return tbb::task_arena(threads).execute([&] {
      return SparringScores{sparring_score(setup, net, BotSpec::Kind::Random, games, abandoned),
                            sparring_score(setup, net, BotSpec::Kind::Greedy, games, abandoned)};
    });
  } catch (const Abandoned&) {
    return std::nullopt;
  }
}

}  // namespace manamill
