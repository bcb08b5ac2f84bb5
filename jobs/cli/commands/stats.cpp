#include <fmt/ranges.h>

#include <malloc.h>

#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/statistics/stats.hpp"

namespace manamill {
namespace {

void declare_stats(FlagSet& flags, StatsOptions& options) {
  flags.list("paths", "PATH", options.paths, "runs, shards or 17Lands game files").positional =
      true;
  flags.list("decks", "DECK", options.filter.decks, "counts only the players with these decks");
  flags.list("bots", "BOT", options.filter.bots, "counts only these players");
  flags.number("pairs", options.pairs, "how many of the best pairs of cards to give");
  flags.choice("pairs-by", options.pairs_by, "what ranks the pairs");
  flags.text("csv", "FILE", options.csv, "writes the table of cards");
  flags.text("deck-csv", "FILE", options.deck_csv, "writes the table of decks");
  flags.text("pair-csv", "FILE", options.pair_csv, "writes the table of pairs");
}

/// Each shard needs about the same few megabytes. Handing them back to the system after each, and
/// having them cleared again for the next, would take a fifth of the time.
JobResult run_stats_keeping_memory(const StatsOptions& options, Job& job) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
  return run_stats(options, job);
}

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

const Registration kStatsCommand({
    .name = "stats",
    .summary = "Gives deck and card statistics over runs or 17Lands game files",
    .example = "runs/first runs/second --bots greedy --csv cards.csv",
    .shares_work = [](const auto& /*words*/) { return true; },
    .make = command_of(declare_stats, run_stats_keeping_memory, stats_text),
});

}  // namespace
}  // namespace manamill
