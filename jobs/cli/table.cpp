#include "jobs/cli/table.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "jobs/cli/terminal.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

/// Counts the characters of UTF-8 text by their first bytes.
std::size_t printed_width(const std::string& text) {
  return std::count_if(text.begin(), text.end(),
                       [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

}  // namespace

void Table::add(std::vector<std::string> cells) {
  for (std::string& cell : cells) cell = harmless(cell, /*one_line=*/true);
  rows_.push_back(std::move(cells));
}

std::string Table::text() const {
  std::vector<std::size_t> widths(alignments_.size());
  for (const auto& row : rows_) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths.at(column) = std::max(widths.at(column), printed_width(row[column]));
    }
  }
  std::string text;
  for (const auto& row : rows_) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - printed_width(row[column]), ' ');
      line += alignments_[column] == 'r' ? padding + row[column] : row[column] + padding;
      line += "  ";
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string interval_text(const Json& row) {
  if (row["low"].is_null()) return "0.0% to 100.0%";
  return as_percent(row["low"]) + " to " + as_percent(row["high"]);
}

Table totals_table(const Json& result, double starter_wins) {
  const double games = result["games"];
  const double seconds = result["seconds"];
  const auto per_game = [&](double count) { return games == 0 ? 0 : count / games; };
  Table totals("ll");
  totals.add({"games", fmt::format("{} ({} drawn, {} capped)", with_commas(result["games"]),
                                   with_commas(result["draws"]), with_commas(result["capped"]))});
  totals.add({"starter wins", as_percent(per_game(starter_wins))});
  totals.add({"a game", fmt::format("{:.1f} turns, {:.1f} decisions", per_game(result["turns"]),
                                    per_game(result["decisions"]))});
  totals.add(
      {"played now", fmt::format("{} in {:.2f} s, {} games/s", with_commas(result["played"]),
                                 seconds, as_rate(result["played"].get<double>() / seconds))});
  totals.add({"digest", result["digest"]});
  return totals;
}

}  // namespace manamill
