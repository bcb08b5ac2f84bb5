#include "jobs/viewing/analysis/analyze.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_analyze(FlagSet& flags, AnalyzeOptions& options) {
  flags.text("path", "PATH", options.path, "a file of scenarios, a run's folder or a shard")
      .positional = true;
  flags.text("name", "NAME", options.name, "the scenario, if the file holds several");
  flags.number("game", options.game, "the stored game with this index, from 0");
  flags.number("choice", options.choice, "its choice with this index, from 0");
  flags.number("turn", options.turn, "or else its first decision from this turn on");
  flags.text("bot", "BOT", options.bot, "the search: mcts with any settings but a book");
}

std::string searched_options_text(const Json& options) {
  Table table("lrrrr");
  table.add({"option", "visits", "prior", "value", "wins"});
  for (const Json& option : options) {
    const bool tried = !option["value"].is_null();
    table.add({option["text"], with_commas(option["visits"]), as_percent(option["prior"]),
               tried ? fmt::format("{:+.3f}", option["value"].get<double>()) : "-",
               tried ? as_percent(option["win_probability"]) : "-"});
  }
  return table.text();
}

std::string archetype_belief_text(const Json& decks) {
  constexpr std::size_t kMostShown = 5;
  Table table("lr");
  table.add({"opponent's deck", "belief"});
  for (std::size_t place = 0; place < std::min(decks.size(), kMostShown); ++place) {
    if (decks[place]["probability"] < 0.001) break;
    table.add({decks[place]["deck"], as_percent(decks[place]["probability"])});
  }
  return table.text();
}

std::string heuristic_text(const Json& heuristic) {
  Table table("lrrr");
  table.add({"heuristic", "own", "opponent", "lead"});
  for (const auto& [part, value] : heuristic["own"].items()) {
    const double own = value;
    const double theirs = heuristic["opponent"][part];
    table.add({part, fmt::format("{:.2f}", own), fmt::format("{:.2f}", theirs),
               fmt::format("{:+.2f}", own - theirs)});
  }
  return table.text();
}

std::string analysis_text(const Json& analysis) {
  const auto word = [&](const char* key) { return analysis[key].get<std::string>(); };
  Table summary("ll");
  summary.add({"position", word("position")});
  const int turn = analysis["turn"];
  summary.add(
      {"decision",
       fmt::format("{} for {}, {}", word("kind"), analysis["player"] == 0 ? 'A' : 'B',
                   turn == 0 ? "before turn 1" : fmt::format("turn {}, {}", turn, word("step")))});
  summary.add({"best", word("best")});
  if (!analysis["why"].is_null()) summary.add({"why", word("why")});
  summary.add({"greedy", word("greedy")});
  if (!analysis["played"].is_null()) summary.add({"played", word("played")});
  summary.add({"wins", fmt::format("{} by {}; {} by the heuristic alone",
                                   as_percent(analysis["win_probability"]), word("bot"),
                                   as_percent(analysis["heuristic"]["win_probability"]))});
  return fmt::format("{}\n{}\n{}\n{}", summary.text(), searched_options_text(analysis["options"]),
                     archetype_belief_text(analysis["belief"]),
                     heuristic_text(analysis["heuristic"]));
}

const Registration kAnalyzeCommand({
    .name = "analyze",
    .summary = "Searches one position of a scenario or a stored game, and explains it",
    .example = "runs/first --game 7 --turn 9",
    .make = command_of(declare_analyze, run_analyze, analysis_text),
});

}  // namespace
}  // namespace manamill
