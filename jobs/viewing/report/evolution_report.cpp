#include <algorithm>
#include <climits>
#include <map>
#include <nlohmann/json.hpp>

#include "io/pages/heat_map.hpp"
#include "io/pages/line_chart.hpp"
#include "io/pages/page.hpp"
#include "jobs/viewing/report/bodies.hpp"
#include "jobs/viewing/report/cells.hpp"
#include "jobs/viewing/report/run_files.hpp"

namespace manamill::pages {
namespace {

constexpr std::size_t kNamedLineages = 6;

Html fitness_chart(const Json& metrics) {
  LineChart chart{.title = "Fitness",
                  .guide = "share of the points in the generation's games",
                  .x_name = "generation",
                  .unit = Unit::Percent,
                  .wide = true};
  for (const char* key : {"best", "mean", "median", "worst"}) {
    Line& line = chart.lines.emplace_back(Line{key, {}});
    for (const Json& row : metrics) {
      line.points.push_back(
          {number_at(row, "generation"), number_at(member_at(row, "fitness"), key)});
    }
  }
  return draw(chart);
}

Html lineages_chart(const Json& metrics) {
  std::map<std::string, double> totals;
  for (const Json& row : metrics) {
    const Json& colors = member_at(row, "colors");
    for (const auto& item : colors.items()) totals[item.key()] += number_at(colors, item.key());
  }
  std::multimap<double, std::string, std::greater<>> ranked;
  for (const auto& [colors, total] : totals) ranked.emplace(total, colors);

  LineChart chart{.title = "Colours",
                  .guide = "decks with each set of colours; the rarer sets are grey",
                  .x_name = "generation",
                  .unit = Unit::Whole,
                  .wide = true};
  for (const auto& [total, colors] : ranked) {
    Line line = chart.lines.size() < kNamedLineages ? Line{colors, {}} : Line{"", {}, "faint"};
    for (const Json& row : metrics) {
      line.points.push_back({number_at(row, "generation"),
                             std::fmax(number_at(member_at(row, "colors"), colors), 0)});
    }
    chart.lines.push_back(std::move(line));
  }
  return draw(chart);
}

Html validation_section(const Json& result) {
  DataTable table{"validation",
                  {text_column("Opponent"),
                   text_column("Bot"),
                   {"Score"},
                   rate_interval_column("Score and its 95% interval"),
                   {"Games"}}};
  const auto add_bot = [&](const Json& validation) {
    const auto add = [&](const std::string& opponent, const Json& record) {
      if (number_at(record, "games") == 0) return;
      table.rows.push_back({{opponent},
                            {text_at(validation, "bot")},
                            percent_cell(record, "score"),
                            interval_cell(record, "score"),
                            count_cell(record, "games")});
    };
    add("(all)", validation);
    for (const Json& record : member_at(validation, "opponents")) {
      add(text_at(record, "deck"), record);
    }
  };
  add_bot(member_at(result, "validation"));
  for (const Json& check : member_at(result, "checks")) add_bot(check);
  return section("The best deck on fresh seeds",
                 "These games played no part in choosing it, so this is the score to report.",
                 draw(table));
}

/// By the decks' scores on fresh seeds if they have them, and otherwise by their fitness.
Html archive_section(const Json& archive) {
  if (archive.empty()) return {};
  const bool validated = archive.front().contains("validation");
  HeatMap map{.meaning = validated ? "Score on fresh seeds" : "Fitness",
              .rows = {"low", "middle", "high"}};
  for (const Json& elite : archive) {
    const std::string colors = text_at(elite, "colors");
    if (std::ranges::count(map.columns, colors) == 0) map.columns.push_back(colors);
  }
  map.squares.resize(map.rows.size() * map.columns.size());
  for (const Json& elite : archive) {
    const std::size_t row = std::ranges::find(map.rows, text_at(elite, "curve")) - map.rows.begin();
    const std::size_t column =
        std::ranges::find(map.columns, text_at(elite, "colors")) - map.columns.begin();
    if (row == map.rows.size()) continue;
    const Json& record = validated ? member_at(elite, "validation") : elite;
    map.squares[row * map.columns.size() + column] = {
        number_at(record, validated ? "score" : "fitness"),
        fmt::format("{} games; {} lands; mean mana value {}", count_cell(record, "games").text,
                    count_cell(elite, "lands").text, decimal_cell(elite, "mean_mana_value").text)};
  }
  return section("Archive",
                 "The best deck of each set of colours with a low, middle or high mana curve. A "
                 "finished run has their lists in archive/.",
                 draw(map));
}

Html best_list_section(const Json& best, const CardPool& pool) {
  const Json& cards = member_at(best, "cards");
  std::multimap<int, std::vector<Cell>> by_cost;
  for (const auto& item : cards.items()) {
    const std::optional<CardId> id = pool.find(item.key());
    const CardText text = id ? pool.text(*id) : CardText{};
    const Card card = id ? pool.card(*id) : Card{};
    by_cost.emplace(has_any(card.traits, trait::kLand) ? INT_MAX : card.mana_value,
                    std::vector<Cell>{count_cell(cards, item.key()),
                                      {item.key()},
                                      {text.mana_cost},
                                      {text.type_line},
                                      {text.power.empty() ? "" : text.power + "/" + text.toughness},
                                      {text.rarity}});
  }
  DataTable table{"best-list",
                  {{"Copies"},
                   text_column("Card"),
                   text_column("Cost"),
                   text_column("Type"),
                   text_column("Size"),
                   text_column("Rarity")}};
  for (const auto& entry : by_cost) table.rows.push_back(entry.second);
  return section("Best list", "The leader of the latest generation, as in best.txt.", draw(table));
}

}  // namespace

Html evolution_report(const ReportedRun& run) {
  const Json metrics = read_metrics(run.path);
  if (metrics.empty()) return {};
  const Json& latest = metrics.back();
  const Json& best = member_at(latest, "best");
  const Json result = read_results(run.path / "result.json");
  // A run that is being extended still has the result of its earlier end.
  const bool validated = number_at(result, "generations") == number_at(latest, "generation");

  std::vector<KeyFigure> figures{
      {"Generations", count_cell(latest, "generation").text,
       count_cell(latest, "games").text + " games"},
      {"Best deck", text_at(best, "colors"),
       fmt::format("{} lands, mean mana value {}", count_cell(best, "lands").text,
                   decimal_cell(best, "mean_mana_value").text)},
      {"Its fitness", percent_cell(best, "fitness").text, "biased upwards by having won"}};
  if (validated) {
    const Json& validation = member_at(result, "validation");
    figures.push_back({"Its score on fresh seeds", percent_cell(validation, "score").text,
                       interval_cell(validation, "score").text});
  }
  return key_figures(figures) +
         section("Generations",
                 "Each generation plays on new seeds, so even the best fitness can fall.",
                 fitness_chart(metrics) + lineages_chart(metrics)) +
         (validated ? validation_section(result) : Html()) +
         archive_section(member_at(validated ? result : latest, "archive")) +
         best_list_section(best, CardLibrary(read_cards_of_run(run.path)).whole_pool());
}

}  // namespace manamill::pages
