// Rates of whole games on one core. With MANAMILL_TEST_DATA they use the five benchmark decks that
// other engines were measured with, and otherwise the stock decks.

#include <benchmark/benchmark.h>

#include <cstdlib>

#include "engine/library/card_library.hpp"
#include "io/decks/deck_file.hpp"
#include "io/files/folder.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/play/match.hpp"

namespace manamill {
namespace {

std::vector<Deck> decks_to_measure(benchmark::State& state) {
  std::vector<std::string> names = stock_deck_names();
  state.SetLabel("stock decks");
  if (const char* data = std::getenv("MANAMILL_TEST_DATA")) {
    const auto files = list_files(std::filesystem::path(data) / "decks/benchmark", ".txt");
    names.assign(files.begin(), files.end());
    state.SetLabel("benchmark decks");
  }
  std::vector<Deck> decks;
  decks.reserve(names.size());
  for (const std::string& name : names) decks.push_back(load_deck(built_in_pool(), name));
  return decks;
}

void mirror_games(benchmark::State& state, const char* bot) {
  const CardPool& pool = built_in_pool();
  const std::vector<Deck> decks = decks_to_measure(state);
  const BotFactory make_bot = make_bot_factory(parse_bot_spec(bot), pool);
  const std::array bots{make_bot(), make_bot()};

  std::uint64_t games = 0;
  double decisions = 0;
  double turns = 0;
  while (state.KeepRunning()) {
    const Deck* deck = &decks[games / 2 % decks.size()];
    const GameResult result =
        play_game({&pool, {deck, deck}, {bots[0].get(), bots[1].get()}}, games++);
    decisions += result.decisions;
    turns += result.turns;
  }
  state.counters["games"] = {static_cast<double>(games), benchmark::Counter::kIsRate};
  state.counters["decisions"] = {decisions, benchmark::Counter::kIsRate};
  state.counters["turns"] = {turns, benchmark::Counter::kAvgIterations};
}

void clone_game(benchmark::State& state) {
  const Deck deck = decks_to_measure(state).front();
  Game original(built_in_pool(), deck, deck, /*seed=*/1, /*starter=*/0);
  while (state.KeepRunning()) {
    Game clone = original;
    benchmark::DoNotOptimize(&clone);
    benchmark::ClobberMemory();
  }
}

BENCHMARK_CAPTURE(mirror_games, random, "random")->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(mirror_games, greedy, "greedy")->Unit(benchmark::kMicrosecond);
BENCHMARK(clone_game);

}  // namespace
}  // namespace manamill
