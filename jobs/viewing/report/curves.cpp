#include "jobs/viewing/report/curves.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <nlohmann/json.hpp>

#include "io/pages/data_table.hpp"
#include "io/pages/heat_map.hpp"
#include "io/pages/line_chart.hpp"
#include "io/pages/page.hpp"
#include "jobs/viewing/report/run_files.hpp"

namespace manamill::pages {
namespace {

struct MetricLabel {
  std::string_view key;
  std::string_view title;
  std::string_view guide;
  Unit unit = Unit::Real;
  bool by_phase = false;  ///< Its phases differ so in size that each needs a chart.
};

/// In the order shown. Other keys follow under their own names.
constexpr auto kMetricLabels = std::to_array<MetricLabel>({
    {"score", "Score", "against the default archetype picker", Unit::Percent},
    {"against", "Score", "against the fixed bots", Unit::Percent},
    {"accuracy", "Deck model", "winners of new games foreseen", Unit::Percent},
    {"top1", "Accuracy", "picks where the first choice was right", Unit::Percent},
    {"loss", "Loss", "cross-entropy, in nats"},
    {"policy_loss", "Policy loss", "cross-entropy; for PPO, the clipped objective", Unit::Real,
     true},
    {"value_loss", "Value loss", "squared error"},
    {"q_loss", "Q loss", "squared error"},
    {"entropy", "Entropy", "of the policy, in nats"},
    {"explained_variance", "Explained variance", "of the critic's targets"},
    {"kl", "KL divergence", "from the stored policy to the network's", Unit::Real, true},
    {"clip_fraction", "Clipped ratios", "share outside PPO's clip", Unit::Percent},
    {"gradient_norm", "Gradient norm", "before clipping"},
    {"games_per_second", "Playing rate", "games a second, of all actors"},
    {"samples_per_second", "Training rate", "decisions a second"},
    {"picks_per_second", "Training rate", "picks a second"},
    {"learner_idle", "Learner idle", "share of the time", Unit::Percent},
    {"games", "Games", "in the epoch", Unit::Whole},
    {"samples", "Samples", "decisions in the epoch", Unit::Whole},
    {"policy_lag", "Policy lag", "epochs that the actors were behind", Unit::Whole},
    {"seconds", "Time", "seconds since the run began"},
});

/// Numbers that name something, and measure nothing.
constexpr auto kUndrawnKeys =
    std::to_array<std::string_view>({"epoch", "format_version", "opponent"});

/// Such a key is drawn beside the one without it.
constexpr std::string_view kHeldOutPrefix = "validation_";

/// A log's numbers by key. The members of an inner object or array are the lines of one chart, and
/// otherwise the phases are.
class MetricLines {
 public:
  void add(const Json& row, double epoch) {
    for (const auto& item : row.items()) {
      if (!item.value().is_structured()) {
        add_value(item.key(), text_at(row, "phase"), epoch, item.value());
        continue;
      }
      for (const auto& inner : item.value().items()) {
        add_value(item.key(), inner.key(), epoch, inner.value());
      }
    }
  }

  /// Removes the key's lines, and gives them.
  [[nodiscard]] std::vector<Line> take(std::string_view key) {
    auto entry = by_key_.extract(std::string(key));
    return entry ? std::move(entry.mapped()) : std::vector<Line>{};
  }

  [[nodiscard]] std::vector<std::string> keys() const {
    std::vector<std::string> keys;
    keys.reserve(by_key_.size());
    for (const auto& entry : by_key_) keys.push_back(entry.first);
    return keys;
  }

 private:
  void add_value(const std::string& key, const std::string& name, double epoch, const Json& value) {
    if (!value.is_number() || std::ranges::count(kUndrawnKeys, key) > 0) return;
    std::vector<Line>& lines = by_key_[key];
    auto line = std::ranges::find(lines, name, &Line::name);
    if (line == lines.end()) line = lines.insert(line, Line{name, {}});
    line->points.push_back({epoch, value.get<double>()});
  }

  std::map<std::string, std::vector<Line>> by_key_;
};

LineChart metric_chart(MetricLines& metrics, const MetricLabel& label) {
  LineChart chart{.title = std::string(label.title),
                  .guide = std::string(label.guide),
                  .x_name = "epoch",
                  .unit = label.unit,
                  .lines = metrics.take(label.key)};
  // A scale that fits a nearly even score would show its noise as a trend.
  if (label.key == "score") chart.shown = {0.45, 0.55};
  std::vector<Line> held_out = metrics.take(fmt::format("{}{}", kHeldOutPrefix, label.key));
  for (Line& line : chart.lines) {
    if (line.name.empty()) line.name = held_out.empty() ? chart.title : "training";
  }
  for (Line& line : held_out) {
    line.name = line.name.empty() ? "held out" : line.name + ", held out";
    chart.lines.push_back(std::move(line));
  }
  return chart;
}

Html draw_apart(const LineChart& chart) {
  Html charts;
  for (std::size_t place = 0; place < chart.lines.size(); ++place) {
    LineChart one = chart;
    one.lines = {chart.lines[place]};
    one.lines[0].style = line_color(place);
    charts += draw(one);
  }
  return charts;
}

}  // namespace

Html curves_section(const Json& metrics) {
  if (metrics.empty()) return {};
  MetricLines lines;
  for (std::size_t row = 0; row < metrics.size(); ++row) {
    const double epoch = number_at(metrics[row], "epoch");
    lines.add(metrics[row], std::isfinite(epoch) ? epoch : static_cast<double>(row));
  }

  Html charts;
  std::vector<std::string> constants;
  const auto add_chart = [&](const MetricLabel& label) {
    const LineChart chart = metric_chart(lines, label);
    Range values;
    for (const Line& line : chart.lines) {
      for (const Point& point : line.points) values.add(point.y);
    }
    if (values.low == values.high && metrics.size() > 1) {
      constants.push_back(fmt::format("{} {:.10g}", label.key, values.low));
    } else if (!values.empty()) {
      charts += label.by_phase ? draw_apart(chart) : draw(chart);
    }
  };
  for (const MetricLabel& label : kMetricLabels) add_chart(label);
  for (const std::string& key : lines.keys()) {
    std::string title = key;
    std::ranges::replace(title, '_', ' ');
    add_chart({key, title, ""});
  }

  std::string guide = "From metrics.jsonl.";
  if (!constants.empty()) guide += fmt::format(" Never changing: {}.", fmt::join(constants, ", "));
  return section("Learning curves", guide, markup("<div class='charts'>{}</div>", charts));
}

}  // namespace manamill::pages
