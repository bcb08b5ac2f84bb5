#include "jobs/tournament/bench.hpp"

#include <ctime>

#include "jobs/run/games/game_worker.hpp"
#include "jobs/run/games/tally.hpp"

namespace manamill {
namespace {

/// Calls `round` until that much processor time has gone, and gives the time that it took.
template <class Round>
double repeat_for(double seconds, Round round) {
  const std::clock_t start = std::clock();
  for (;;) {
    round();
    const double spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    if (spent >= seconds) return spent;
  }
}

/// Every so many positions of one mirror game with each deck.
std::vector<Game> sample_positions(const Lineup& lineup, std::uint32_t bot, std::uint64_t seed) {
  constexpr int kStride = 16;
  const std::unique_ptr<Bot> player = lineup.make_bot(bot);
  std::vector<Game> positions;
  for (const Deck& deck : lineup.decks()) {
    Game game(lineup.pool(), deck, deck, seed, /*starter=*/0);
    player->start_game(seed);
    for (int count = 0; !game.over(); ++count) {
      if (count % kStride == 0) positions.push_back(game);
      game.choose(player->choose(game.view()));
    }
  }
  Random(seed).shuffle(std::span(positions));
  return positions;
}

/// One of the lineup's bots against itself, with each deck equally often.
Json measure_mirrors(const Lineup& lineup, std::uint32_t bot, std::uint64_t seed, double seconds) {
  constexpr int kGamesPerRound = 10;
  GameWorker worker(lineup, seed);
  Tally tally;
  const double spent = repeat_for(seconds, [&] {
    for (std::uint32_t deck = 0; deck < lineup.decks().size(); ++deck) {
      for (int game = 0; game < kGamesPerRound; ++game) {
        tally.add(worker.play(tally.games, {{deck, deck}, {bot, bot}}));
      }
    }
  });
  return {{"games_per_second", static_cast<double>(tally.games) / spent},
          {"decisions_per_second", static_cast<double>(tally.decisions) / spent},
          {"turns_per_game", tally.per_game(tally.turns)}};
}

/// Iterations of the default search, on positions from games that the lineup's `bot` plays.
double measure_search(const Lineup& lineup, std::uint32_t bot, Leaves leaves, std::uint64_t seed,
                      double seconds) {
  const std::vector<Game> positions = sample_positions(lineup, bot, seed);
  // One tree keeps the search on this thread.
  Search search({.trees = 1}, heuristic_evaluators(lineup.pool(), leaves));
  std::uint64_t searches = 0;
  double iterations = 0;
  const double spent = repeat_for(seconds, [&] {
    const Game& position = positions[searches % positions.size()];
    iterations += search.run(position.view(), mix(seed, searches++)).iterations;
  });
  return iterations / spent;
}

/// Runs each search twice, by the clock, so this does depend on how busy the machine is.
Json measure_scaling(const Lineup& lineup, std::uint32_t bot, std::uint64_t seed, double seconds) {
  const std::vector<Game> positions = sample_positions(lineup, bot, seed);
  Search search({.iterations = 1000}, heuristic_evaluators(lineup.pool()));
  double iterations = 0;
  const auto run = [&](std::size_t number) {
    return search.run(positions[number % positions.size()].view(), mix(seed, number));
  };
  const auto time_on = [](int threads, const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    with_search_threads(threads, work);
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };

  // The two take turns, so that a change in the machine's pace falls on both.
  constexpr double kTurnSeconds = 0.25;
  std::vector<SearchResult> answers;
  double alone = 0;
  double paired = 0;
  bool same_answer = true;
  while (alone < seconds) {
    const std::size_t first = answers.size();
    alone += time_on(1, [&] {
      repeat_for(std::min(seconds, kTurnSeconds),
                 [&] { iterations += answers.emplace_back(run(answers.size())).iterations; });
    });
    paired += time_on(2, [&] {
      for (std::size_t number = first; number < answers.size(); ++number) {
        if (run(number) != answers[number]) same_answer = false;
      }
    });
  }
  return {{"one", iterations / alone},
          {"two", iterations / paired},
          {"speedup", iterations > 0 ? alone / paired : 1},
          {"same_answer", same_answer}};
}

double measure_clones(const Lineup& lineup, double seconds) {
  constexpr int kClonesPerRound = 10'000;
  const Deck& deck = lineup.decks().front();
  const Game original(lineup.pool(), deck, deck, /*seed=*/1, /*starter=*/0);
  double clones = 0;
  const double spent = repeat_for(seconds, [&] {
    for (int count = 0; count < kClonesPerRound; ++count) {
      const Game clone = original;
      asm volatile("" : : "r"(&clone) : "memory");  // Keeps the compiler from dropping the copy.
    }
    clones += kClonesPerRound;
  });
  return clones / spent;
}

/// The digest of a fixed set of games: each bot against itself, with each deck against each other.
std::string signature_of(const Lineup& lineup) {
  const auto decks = static_cast<std::uint32_t>(lineup.decks().size());
  GameWorker worker(lineup, /*seed=*/1);
  Tally tally;
  for (std::uint32_t bot = 0; bot < lineup.catalog().bots.size(); ++bot) {
    for (std::uint32_t pairing = 0; pairing < decks * decks; ++pairing) {
      tally.add(worker.play(tally.games, {{pairing / decks, pairing % decks}, {bot, bot}}));
    }
  }
  return tally.digest_text();
}

}  // namespace

JobResult run_bench(const BenchOptions& options, Job& job) {
  require_within(options.limits());
  if (!job.leads()) return {};
  constexpr std::uint32_t kGreedy = 1;
  const std::vector<std::string> bots{"random", "greedy"};
  const Lineup lineup(job, options.decks.empty() ? stock_deck_names() : options.decks, bots);
  Json json;
  for (std::uint32_t bot = 0; bot < bots.size(); ++bot) {
    json[bots[bot]] = measure_mirrors(lineup, bot, job.seed(), options.seconds);
  }
  for (const auto& [name, leaves] :
       {std::pair{"static", Leaves::Static}, std::pair{"random", Leaves::Random},
        std::pair{"greedy", Leaves::Greedy}}) {
    json["mcts_iterations_per_second"][name] =
        measure_search(lineup, kGreedy, leaves, job.seed(), options.seconds);
  }
  json["mcts_threads"] = measure_scaling(lineup, kGreedy, job.seed(), options.seconds);
  json["clone_nanoseconds"] = 1e9 / measure_clones(lineup, options.seconds / 10);
  json["signature"] = signature_of(Lineup(job, stock_deck_names(), bots));
  return {json};
}

}  // namespace manamill
