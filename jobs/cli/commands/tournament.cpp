#include "jobs/tournament/tournament.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

/// A wider matrix would fit no terminal.
constexpr std::size_t kMostMatrixColumns = 24;

void declare_tournament(FlagSet& flags, TournamentOptions& options) {
  flags.list("decks", "DECK", options.decks, "stock decks or files (default: all stock decks)");
  flags.list("bots", "BOT", options.bots, "every bot with every deck is an entrant");
  flags.number("games", options.games, "for each pairing, in pairs that swap who starts");
  flags.choice("format", options.format, "who meets whom");
  flags.number("rounds", options.rounds, "for swiss (default: log2 of the entrants)");
  flags.number("challengers", options.challengers,
               "for gauntlet: the first entrants, who meet all the others (default: 1)");
}

std::string share_text(const Json& share) {
  return share.is_null() ? "-" : as_percent(share);
}

std::string standings_text(const Json& standings) {
  const bool swiss = standings[0].contains("match_points");
  Table table("rllrrrrrrrr");
  table.add({"", "bot", "deck", "Elo", "±", "score", "95% interval", "games", "on play", "on draw",
             swiss ? "match points" : ""});
  for (std::size_t place = 0; place < standings.size(); ++place) {
    const Json& row = standings[place];
    table.add({std::to_string(place + 1), row["bot"], row["deck"],
               fmt::format("{:+.1f}", row["elo"].get<double>()),
               fmt::format("{:.1f}", row["elo_error"].get<double>()), share_text(row["score"]),
               interval_text(row), with_commas(row["games"]),
               share_text(row["on_play"]["win_rate"]), share_text(row["on_draw"]["win_rate"]),
               swiss ? fmt::format("{:.1f}", row["match_points"].get<double>()) : ""});
  }
  return table.text();
}

/// Such as "53±3", with the longer arm of the interval.
std::string matchup_text(const Json& matchup) {
  if (matchup.is_null()) return "-";
  const double score = matchup["score"];
  const double arm =
      std::max(score - matchup["low"].get<double>(), matchup["high"].get<double>() - score);
  return fmt::format("{:.0f}±{:.0f}", 100 * score, 100 * arm);
}

std::string matchups_text(const Json& matchups) {
  if (matchups.size() > kMostMatrixColumns) return "The matchups are in the output of --json.\n";
  Table table(std::string(matchups.size() + 1, 'r'));
  std::vector<std::string> cells{""};
  while (cells.size() <= matchups.size()) cells.push_back(std::to_string(cells.size()));
  table.add(cells);
  for (std::size_t place = 0; place < matchups.size(); ++place) {
    cells = {std::to_string(place + 1)};
    for (const Json& matchup : matchups[place]) cells.push_back(matchup_text(matchup));
    table.add(cells);
  }
  return fmt::format("Each row's score against each column, in percent:\n{}", table.text());
}

std::string tournament_text(const Json& result) {
  return standings_text(result["standings"]) + "\n" + matchups_text(result["matchups"]) + "\n" +
         totals_table(result, result["on_play"]["wins"]).text();
}

const Registration kTournamentCommand({
    .name = "tournament",
    .summary = "Plays decks and bots against each other, and rates them",
    .example = "--decks red-aggro green-ramp white-aggro --bots greedy random --games 1000",
    .out = CommandInfo::Out::Optional,
    .make = command_of(declare_tournament, run_tournament, tournament_text),
});

}  // namespace
}  // namespace manamill
