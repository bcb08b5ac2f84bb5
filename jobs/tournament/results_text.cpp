#include <fmt/core.h>

#include <algorithm>

#include "jobs/games/totals_table.hpp"
#include "jobs/tournament/results.hpp"

namespace manamill {
namespace {

/// A wider matrix would fit no terminal.
constexpr std::size_t kMostMatrixColumns = 24;

std::string share_text(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? "-" : as_percent(static_cast<double>(part) / static_cast<double>(whole));
}

/// Such as "53±3", with the longer arm of the interval.
std::string matchup_text(const Tally& tally) {
  const auto [score, low, high] = tally.score(0);
  return fmt::format("{:.0f}±{:.0f}", 100 * score, 100 * std::max(score - low, high - score));
}

}  // namespace

std::string TournamentReport::text() const {
  const Tally total = sum_of(result_->tallies);
  return standings_text() + "\n" + matchups_text() + "\n" +
         totals_table(total, result_->played, result_->seconds).text();
}

std::string TournamentReport::standings_text() const {
  const bool swiss = !result_->match_points.empty();
  Table table("rllrrrrrrrr");
  table.add({"", "bot", "deck", "Elo", "±", "score", "95% interval", "games", "on play", "on draw",
             swiss ? "match points" : ""});
  for (std::size_t place = 0; place < standings_.size(); ++place) {
    const auto& [entrant, rating, total, against] = standings_[place];
    const auto [score, low, high] = total.score(0);
    table.add({std::to_string(place + 1), plan_->entrants[entrant].bot_name,
               plan_->entrants[entrant].deck_name, fmt::format("{:+.1f}", rating.elo),
               fmt::format("{:.1f}", rating.error), total.games == 0 ? "-" : as_percent(score),
               as_percent(low) + " to " + as_percent(high), with_commas(total.games),
               share_text(total.wins_on_play[0], total.starts[0]),
               share_text(total.wins[0] - total.wins_on_play[0], total.starts[1]),
               swiss ? fmt::format("{:.1f}", result_->match_points[entrant]) : ""});
  }
  return table.text();
}

std::string TournamentReport::matchups_text() const {
  if (standings_.size() > kMostMatrixColumns) return "The matchups are in the output of --json.\n";
  Table table(std::string(standings_.size() + 1, 'r'));
  std::vector<std::string> cells{""};
  while (cells.size() <= standings_.size()) cells.push_back(std::to_string(cells.size()));
  table.add(cells);
  for (std::size_t place = 0; place < standings_.size(); ++place) {
    cells = {std::to_string(place + 1)};
    for (const Standing& opponent : standings_) {
      const auto met = standings_[place].against.find(opponent.entrant);
      cells.push_back(met == standings_[place].against.end() ? "-" : matchup_text(met->second));
    }
    table.add(cells);
  }
  return fmt::format("Each row's score against each column, in percent:\n{}", table.text());
}

}  // namespace manamill
