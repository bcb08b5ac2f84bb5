// The report of a run that stores games between entrants: sim, tournament and play.

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/pages/heat_map.hpp"
#include "io/pages/line_chart.hpp"
#include "io/pages/page.hpp"
#include "jobs/statistics/counting.hpp"
#include "jobs/statistics/sources.hpp"
#include "jobs/statistics/tables.hpp"
#include "jobs/viewing/report/bodies.hpp"
#include "jobs/viewing/report/cells.hpp"
#include "jobs/viewing/report/run_files.hpp"
#include "jobs/viewing/report/shard_standings.hpp"

namespace manamill::pages {
namespace {

/// Each entrant by its deck, its bot or both: whatever tells them apart.
std::vector<std::string> entrant_names(const Json& standings) {
  const auto varies = [&](const char* key) {
    return std::any_of(standings.begin(), standings.end(), [&](const Json& standing) {
      return text_at(standing, key) != text_at(standings.front(), key);
    });
  };
  const bool by_bot = varies("bot");
  const bool by_deck = varies("deck") || !by_bot;
  std::vector<std::string> names;
  for (const Json& standing : standings) {
    names.push_back((by_deck ? text_at(standing, "deck") : "") + (by_deck && by_bot ? " · " : "") +
                    (by_bot ? text_at(standing, "bot") : ""));
  }
  return names;
}

Html games_figures(const Json& results, const std::vector<std::string>& names) {
  const Json& leader = member_at(results, "standings").front();
  const Json& on_play = member_at(results, "on_play");
  return key_figures({
      {"Games", count_cell(results, "games").text,
       fmt::format("{} drawn, {} capped", count_cell(results, "draws").text,
                   count_cell(results, "capped").text)},
      {fmt::format("Highest rated of {}", names.size()), names.front(),
       "scores " + percent_cell(leader, "score").text},
      {"The starter wins", percent_cell(on_play, "win_rate").text,
       interval_cell(on_play, "win_rate").text},
      {"Turns a game",
       fmt::format("{:.1f}", number_at(results, "turns") / number_at(results, "games")),
       "of both players"},
  });
}

Html standings_section(const Json& standings) {
  DataTable table{"standings",
                  {{"#"},
                   text_column("Deck"),
                   text_column("Bot"),
                   {"Elo"},
                   {"±", "Half the width of the 95% interval"},
                   {.heading = "Elo and its 95% interval", .kind = Column::Kind::Interval},
                   {"Score", "Share of the points; drawn and capped games count half"},
                   {"On play", "Win rate when starting"},
                   {"On draw", "Win rate when going second"},
                   {"Games"}}};
  const bool is_swiss = standings.front().contains("match_points");
  if (is_swiss) table.columns.push_back({"Points", "Match points of the Swiss rounds"});
  for (const Json& standing : standings) {
    const double elo = number_at(standing, "elo");
    const double error = number_at(standing, "elo_error");
    table.rows.push_back(
        {count_cell(static_cast<double>(table.rows.size() + 1)),
         {text_at(standing, "deck")},
         {text_at(standing, "bot")},
         signed_cell(elo, 0),
         count_cell(std::round(error)),
         {fmt::format("{:.1f} ± {:.1f}", elo, error), elo, elo - error, elo + error},
         percent_cell(standing, "score"),
         percent_cell(member_at(standing, "on_play"), "win_rate"),
         percent_cell(member_at(standing, "on_draw"), "win_rate"),
         count_cell(standing, "games")});
    if (is_swiss) table.rows.back().push_back(decimal_cell(standing, "match_points"));
  }
  return section("Standings",
                 "Bradley-Terry ratings on the Elo scale, with the mean at 0. Click a heading to "
                 "sort by it.",
                 draw(table));
}

Html matchups_section(const Json& matchups, const std::vector<std::string>& names) {
  HeatMap map{.meaning = "The row's score", .rows = names, .columns = names, .symmetric = true};
  for (std::size_t row = 0; row < names.size(); ++row) {
    for (std::size_t column = 0; column < names.size(); ++column) {
      const Json& record = matchups.at(row).at(column);
      HeatMap::Square& square = map.squares.emplace_back();
      if (record.is_null()) continue;
      square = {number_at(record, "score"),
                fmt::format("{} against {}: {} ({}) in {} games", names[row], names[column],
                            percent_cell(record, "score").text, interval_cell(record, "score").text,
                            count_cell(record, "games").text)};
    }
  }
  return section("Matchups",
                 "Each row against each column, both in the order of the standings. Two that "
                 "haven't met have an empty square.",
                 draw(map));
}

Html cards_section(const Json& cards) {
  DataTable table{"cards",
                  {text_column("Card"),
                   {"In hand", "Copies that were in hand, over all games"},
                   {"GIH", "Win rate with the card in hand, at the start or drawn later"},
                   rate_interval_column("GIH and its 95% interval"),
                   {"GP", "Win rate with the card in the deck"},
                   {"OH", "Win rate with the card in the opening hand"},
                   {"GD", "Win rate with the card drawn later"},
                   {"GNS", "Win rate with the card not seen"},
                   {"IWD", "GIH less GNS, in percentage points"},
                   {"Cast", "Share of the copies in hand that were cast or played"},
                   {"Turn", "Mean turn of the first cast"}}};
  for (const Json& card : cards) {
    table.rows.push_back({{text_at(card, "name")},
                          count_cell(card, "gih_games"),
                          percent_cell(card, "gih_wr"),
                          interval_cell(card, "gih_wr", "gih_"),
                          percent_cell(card, "gp_wr"),
                          percent_cell(card, "oh_wr"),
                          percent_cell(card, "gd_wr"),
                          percent_cell(card, "gns_wr"),
                          signed_cell(100 * number_at(card, "iwd"), 1),
                          percent_cell(card, "cast_rate"),
                          decimal_cell(card, "cast_turn")});
  }
  return section("Cards",
                 "Win rates as 17Lands defines them: with the card in hand (GIH), in the deck "
                 "(GP), in the opening hand (OH), drawn later (GD) and not seen (GNS). They mostly "
                 "reflect the card's decks. IWD, which is GIH less GNS in points, says more of the "
                 "card itself.",
                 draw(table));
}

Html decks_section(const Json& decks) {
  DataTable table{"decks",
                  {text_column("Deck"),
                   text_column("Colours"),
                   {"Win rate"},
                   rate_interval_column("Win rate and its 95% interval"),
                   {"Lands"},
                   {"Mana value", "Mean over the cards other than lands"},
                   {"Turns", "Mean length of its games"},
                   {"Mulligans", "Share of games with a mulligan"},
                   {"Games"}}};
  for (const Json& deck : decks) {
    table.rows.push_back({{text_at(deck, "name")},
                          {text_at(deck, "colors")},
                          percent_cell(deck, "win_rate"),
                          interval_cell(deck, "win_rate"),
                          count_cell(deck, "lands"),
                          decimal_cell(deck, "mana_value"),
                          decimal_cell(deck, "turns"),
                          percent_cell(deck, "mulligan_rate"),
                          count_cell(deck, "games")});
  }
  return section("Decks", "Over all the bots that played each deck.", draw(table));
}

}  // namespace

Html games_report(const ReportedRun& run) {
  // Read before the shards are listed, it can't be ahead of them.
  Json results = read_results(run.path / "tournament.json");
  RepeatFinder finder;
  std::vector<GameSource> shards;
  for (const std::filesystem::path& path : list_shards(shards_of_run(run.path))) {
    const ShardReader shard(path);
    shards.push_back({path, finder.add(path, shard.run(), shard.indices())});
  }

  GameCounts totals;
  const Progress progress = run.job.progress("shards", shards.size());
  for (std::size_t shard = 0; shard < shards.size(); ++shard) {
    count_shard(shards[shard].path, shards[shard].repeats, {}, totals);
    if (!progress(shard + 1)) return {};
    run.job.cluster().check();
  }
  finder.tell(run.job);
  if (results.is_null() || number_at(results, "games") < static_cast<double>(totals.games)) {
    ShardStandings recount;
    for (const GameSource& shard : shards) {
      recount.add(ShardReader(shard.path), shard.repeats);
      run.job.cluster().check();
    }
    results = recount.json();
  }
  const Json& standings = member_at(results, "standings");
  if (standings.empty() || number_at(results, "games") == 0) return {};

  const std::vector<std::string> names = entrant_names(standings);
  Html body = games_figures(results, names) + standings_section(standings) +
              matchups_section(member_at(results, "matchups"), names);
  if (number_at(results, "games") > static_cast<double>(totals.games)) {
    body += markup("<p class='notice'>The run's shards hold only {} of these games.</p>",
                   count_cell(static_cast<double>(totals.games)).text);
  }
  if (totals.games > 0) body += cards_section(card_rows(totals)) + decks_section(deck_rows(totals));
  return body;
}

}  // namespace manamill::pages
