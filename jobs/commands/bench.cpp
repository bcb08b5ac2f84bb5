#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "jobs/bench/rates.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"

namespace manamill {
namespace {

class BenchCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.list("decks", "DECK", decks_, "the decks to measure with (default: all stock decks)");
    flags.number("seconds", seconds_, {0.001, 3600.0}, "processor time for each figure");
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    const Lineup lineup(context, decks_.empty() ? stock_deck_names() : decks_, bots_);
    const std::uint64_t seed = context.settings().seed;
    Json json;
    std::string text = "One core of this machine:\n\n";
    text += mirrors(lineup, seed, json) + "\n";
    text += searches(lineup, seed, json) + "\n";
    text += scaling(lineup, seed, json) + "\n";

    const double clone_nanoseconds = 1e9 / measure_clones(lineup, seconds_ / 10);
    const std::string signature = signature_of(Lineup(context, stock_deck_names(), bots_));
    json["clone_nanoseconds"] = clone_nanoseconds;
    json["signature"] = signature;
    text += fmt::format("clone      {:.0f} ns\nsignature  {}\n", clone_nanoseconds, signature);
    context.report(json, text);
    return kExitDone;
  }

 private:
  static constexpr std::uint32_t kGreedyPlace = 1;

  std::string mirrors(const Lineup& lineup, std::uint64_t seed, Json& json) const {
    Table table("lrrr");
    table.add({"mirror", "games/s", "decisions/s", "turns a game"});
    for (std::uint32_t bot = 0; bot < bots_.size(); ++bot) {
      const auto [games, decisions, turns] = measure_mirrors(lineup, bot, seed, seconds_);
      json[bots_[bot]] = {{"games_per_second", games},
                          {"decisions_per_second", decisions},
                          {"turns_per_game", turns}};
      table.add({bots_[bot], as_rate(games), as_rate(decisions), as_rate(turns)});
    }
    return table.text();
  }

  std::string searches(const Lineup& lineup, std::uint64_t seed, Json& json) const {
    Table table("lr");
    table.add({"mcts leaves", "iterations/s"});
    for (const auto& [name, leaves] :
         {std::pair{"static", Leaves::Static}, std::pair{"random", Leaves::Random},
          std::pair{"greedy", Leaves::Greedy}}) {
      const double rate = measure_search(lineup, kGreedyPlace, leaves, seed, seconds_);
      json["mcts_iterations_per_second"][name] = rate;
      table.add({name, as_rate(rate)});
    }
    return table.text();
  }

  std::string scaling(const Lineup& lineup, std::uint64_t seed, Json& json) const {
    const auto [one, two, same] = measure_scaling(lineup, kGreedyPlace, seed, seconds_);
    const double speedup = one > 0 ? two / one : 1;
    json["mcts_threads"] = {
        {"one", one}, {"two", two}, {"speedup", speedup}, {"same_answer", same}};
    Table table("lrl");
    table.add({"one search, by the clock", "iterations/s"});
    table.add({"1 thread", as_rate(one)});
    table.add(
        {"2 threads", as_rate(two),
         fmt::format("{:.2f} times, with {} answers", speedup, same ? "the same" : "DIFFERENT")});
    return table.text();
  }

  std::vector<std::string> bots_{"random", "greedy"};
  std::vector<std::string> decks_;
  double seconds_ = 1;
};

const Registration<BenchCommand> kBenchCommand({
    .name = "bench",
    .summary = "Measures this machine's rates, and signs a fixed set of games",
    .example = "--decks red-aggro green-ramp --seconds 3",
});

}  // namespace
}  // namespace manamill
