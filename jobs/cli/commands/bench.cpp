#include "jobs/tournament/bench.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_bench(FlagSet& flags, BenchOptions& options) {
  flags.list("decks", "DECK", options.decks,
             "the decks to measure with (default: all stock decks)");
  flags.number("seconds", options.seconds, "processor time for each figure");
}

std::string bench_text(const Json& bench) {
  Table mirrors("lrrr");
  mirrors.add({"mirror", "games/s", "decisions/s", "turns a game"});
  for (const char* bot : {"random", "greedy"}) {
    const Json& rates = bench[bot];
    mirrors.add({bot, as_rate(rates["games_per_second"]), as_rate(rates["decisions_per_second"]),
                 as_rate(rates["turns_per_game"])});
  }
  Table searches("lr");
  searches.add({"mcts leaves", "iterations/s"});
  for (const auto& [leaves, rate] : bench["mcts_iterations_per_second"].items()) {
    searches.add({leaves, as_rate(rate)});
  }
  const Json& threads = bench["mcts_threads"];
  Table scaling("lrl");
  scaling.add({"one search, by the clock", "iterations/s"});
  scaling.add({"1 thread", as_rate(threads["one"])});
  scaling.add({"2 threads", as_rate(threads["two"]),
               fmt::format("{:.2f} times, with {} answers", threads["speedup"].get<double>(),
                           threads["same_answer"] == true ? "the same" : "DIFFERENT")});
  return fmt::format(
      "One core of this machine:\n\n{}\n{}\n{}\nclone      {:.0f} ns\nsignature  {}\n",
      mirrors.text(), searches.text(), scaling.text(), bench["clone_nanoseconds"].get<double>(),
      bench["signature"].get<std::string>());
}

const Registration kBenchCommand({
    .name = "bench",
    .summary = "Measures this machine's rates, and signs a fixed set of games",
    .example = "--decks red-aggro green-ramp --seconds 3",
    .make = command_of(declare_bench, run_bench, bench_text),
});

}  // namespace
}  // namespace manamill
