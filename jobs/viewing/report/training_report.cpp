// The reports of runs that train a model.

#include <nlohmann/json.hpp>

#include "io/pages/heat_map.hpp"
#include "io/pages/line_chart.hpp"
#include "io/pages/page.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/viewing/report/bodies.hpp"
#include "jobs/viewing/report/cells.hpp"
#include "jobs/viewing/report/curves.hpp"
#include "jobs/viewing/report/run_files.hpp"

namespace manamill::pages {
namespace {

KeyFigure epochs_figure(const Json& metrics) {
  const double seconds = number_at(metrics.back(), "seconds");
  return {"Epochs", with_commas(metrics.size()), seconds >= 0 ? "in " + as_duration(seconds) : ""};
}

KeyFigure score_figure(std::string label, const Json& record) {
  return {std::move(label), percent_cell(record, "score").text,
          fmt::format("{}, {} games", interval_cell(record, "score").text,
                      count_cell(record, "games").text)};
}

Html accuracy_section(const Json& by_pick) {
  LineChart chart{.title = "Agreement with the recorded pick",
                  .guide = "Dashed lines part the packs. A pack's last pick is forced.",
                  .x_name = "pick of the draft",
                  .unit = Unit::Percent,
                  .wide = true,
                  .shown = {1, 1},
                  .lines = {{"first choice", {}}, {"first two", {}}, {"first three", {}}}};
  for (std::size_t place = 0; place < by_pick.size(); ++place) {
    const auto pick = static_cast<double>(place + 1);
    const bool opens_pack =
        place > 0 && member_at(by_pick[place], "pack") != member_at(by_pick[place - 1], "pack");
    if (opens_pack) chart.dividers.push_back(pick - 0.5);
    for (std::size_t top = 0; top < chart.lines.size(); ++top) {
      std::vector<Point>& points = chart.lines[top].points;
      if (opens_pack) points.push_back({pick - 0.5, NAN});
      points.push_back({pick, number_at(by_pick[place], fmt::format("top{}", top + 1))});
    }
  }
  return section("Accuracy by pick",
                 "How often the card that was taken is among the model's best, on drafts that were "
                 "held out of its training.",
                 draw(chart));
}

}  // namespace

Html selfplay_report(const ReportedRun& run) {
  const Json metrics = read_metrics(run.path);
  if (metrics.empty()) return {};
  std::vector<KeyFigure> figures{epochs_figure(metrics)};
  for (const auto& [key, label] : {std::pair{"pods", "Pods"}, std::pair{"games", "Games"},
                                   std::pair{"samples", "Decisions learnt"}}) {
    double total = 0;
    for (const Json& row : metrics) total += number_at(row, key);
    if (total > 0) figures.push_back({label, count_cell(total).text});
  }
  for (const auto& opponent : member_at(run.result, "against").items()) {
    figures.push_back(score_figure("Score against " + opponent.key(), opponent.value()));
  }
  if (const Json& record = member_at(run.result, "evaluation"); record.is_object()) {
    figures.push_back(score_figure("Score on fresh pods", record));
  }
  return key_figures(figures) + curves_section(metrics);
}

Html draft_training_report(const ReportedRun& run) {
  const Json metrics = read_metrics(run.path);
  const Json accuracy = read_results(run.path / "accuracy.json");
  if (metrics.empty()) return {};
  if (!member_at(accuracy, "by_pick").is_array()) {
    return key_figures({epochs_figure(metrics)}) +
           markup(
               "<p class='notice'>Accuracy by pick needs held-out drafts, and this run has "
               "none. Give draft train a --validation share.</p>") +
           curves_section(metrics);
  }
  return key_figures({{"First choice right", percent_cell(accuracy, "top1").text,
                       fmt::format("of {} held-out picks", count_cell(accuracy, "picks").text)},
                      {"Within the first two", percent_cell(accuracy, "top2").text},
                      {"Within the first three", percent_cell(accuracy, "top3").text},
                      epochs_figure(metrics)}) +
         accuracy_section(member_at(accuracy, "by_pick")) + curves_section(metrics);
}

}  // namespace manamill::pages
