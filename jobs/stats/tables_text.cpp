#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "jobs/output/table.hpp"
#include "jobs/stats/tables.hpp"

namespace manamill {
namespace {

enum class CellLook : std::uint8_t { Name, Count, Number, Percent, Points, Interval, Curve };

struct ShownColumn {
  const char* heading;
  CellLook look;
  const char* key;  ///< For an interval, what its two keys start with.
};

std::string cell_text(const Json& row, const ShownColumn& column) {
  const std::string key = column.key;
  const Json& value = row.at(column.look == CellLook::Interval ? key + "low" : key);
  if (value.is_null()) return "-";
  switch (column.look) {
    case CellLook::Name:
      return value.get<std::string>();
    case CellLook::Count:
      return with_commas(value.get<std::uint64_t>());
    case CellLook::Number:
      return fmt::format("{:.1f}", value.get<double>());
    case CellLook::Percent:
      return as_percent(value.get<double>());
    case CellLook::Points:
      return fmt::format("{:+.1f}", 100 * value.get<double>());
    case CellLook::Interval:
      return fmt::format("{:.1f} to {:.1f}", 100 * value.get<double>(),
                         100 * row.at(key + "high").get<double>());
    case CellLook::Curve:
      return fmt::format("{:2}", fmt::join(value.get<std::vector<unsigned>>(), " "));
  }
  return "";
}

std::string rows_text(const Json& rows, const std::vector<ShownColumn>& columns) {
  if (rows.empty()) return "";
  std::string alignments;
  std::vector<std::string> cells;
  for (const ShownColumn& column : columns) {
    alignments += column.look == CellLook::Name ? 'l' : 'r';
    cells.emplace_back(column.heading);
  }
  Table table(alignments);
  table.add(cells);
  for (const Json& row : rows) {
    std::ranges::transform(columns, cells.begin(),
                           [&](const ShownColumn& column) { return cell_text(row, column); });
    table.add(cells);
  }
  return fmt::format("\n{}", table.text());
}

}  // namespace

std::string stats_text(const Json& stats) {
  using enum CellLook;
  return with_commas(stats.at("games").get<std::uint64_t>()) + " games\n" +
         rows_text(stats.at("decks"), {{"deck", Name, "name"},
                                       {"colours", Name, "colors"},
                                       {"games", Count, "games"},
                                       {"won", Percent, "win_rate"},
                                       {"95% interval", Interval, ""},
                                       {"on play", Percent, "on_play_wr"},
                                       {"on draw", Percent, "on_draw_wr"},
                                       {"turns", Number, "turns"},
                                       {"mulligan", Percent, "mulligan_rate"},
                                       {"lands", Count, "lands"},
                                       {"curve, 0 to 7+", Curve, "curve"}}) +
         rows_text(stats.at("cards"), {{"card", Name, "name"},
                                       {"GIH", Count, "gih_games"},
                                       {"GIH WR", Percent, "gih_wr"},
                                       {"95% interval", Interval, "gih_"},
                                       {"GP WR", Percent, "gp_wr"},
                                       {"OH WR", Percent, "oh_wr"},
                                       {"GD WR", Percent, "gd_wr"},
                                       {"GNS WR", Percent, "gns_wr"},
                                       {"IWD", Points, "iwd"},
                                       {"95% interval", Interval, "iwd_"},
                                       {"cast", Percent, "cast_rate"},
                                       {"turn", Number, "cast_turn"}}) +
         rows_text(stats.at("pairs"), {{"card", Name, "first"},
                                       {"in hand with", Name, "second"},
                                       {"games", Count, "games"},
                                       {"won", Percent, "win_rate"},
                                       {"95% interval", Interval, ""},
                                       {"synergy", Points, "synergy"},
                                       {"95% interval", Interval, "synergy_"}});
}

}  // namespace manamill
