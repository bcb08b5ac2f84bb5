#include "jobs/bench/rates.hpp"

#include <algorithm>
#include <chrono>
#include <ctime>

#include "jobs/games/dealer.hpp"
#include "jobs/games/tally.hpp"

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

}  // namespace

MirrorRates measure_mirrors(const Lineup& lineup, std::uint32_t bot, std::uint64_t seed,
                            double seconds) {
  constexpr int kGamesPerRound = 10;
  Dealer dealer(lineup, seed);
  Tally tally;
  const double spent = repeat_for(seconds, [&] {
    for (std::uint32_t deck = 0; deck < lineup.decks().size(); ++deck) {
      for (int game = 0; game < kGamesPerRound; ++game) {
        tally.add(dealer.play(tally.games, {{deck, deck}, {bot, bot}}));
      }
    }
  });
  return {.games = static_cast<double>(tally.games) / spent,
          .decisions = static_cast<double>(tally.decisions) / spent,
          .turns_per_game = tally.per_game(tally.turns)};
}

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

SearchScaling measure_scaling(const Lineup& lineup, std::uint32_t bot, std::uint64_t seed,
                              double seconds) {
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
  return {iterations / alone, iterations / paired, same_answer};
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

std::string signature_of(const Lineup& lineup) {
  const auto decks = static_cast<std::uint32_t>(lineup.decks().size());
  Dealer dealer(lineup, /*seed=*/1);
  Tally tally;
  for (std::uint32_t bot = 0; bot < lineup.catalog().bots.size(); ++bot) {
    for (std::uint32_t pairing = 0; pairing < decks * decks; ++pairing) {
      tally.add(dealer.play(tally.games, {{pairing / decks, pairing % decks}, {bot, bot}}));
    }
  }
  return tally.digest_text();
}

}  // namespace manamill
