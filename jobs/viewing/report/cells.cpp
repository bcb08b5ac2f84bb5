#include "jobs/viewing/report/cells.hpp"

#include <nlohmann/json.hpp>

#include "jobs/run/figures.hpp"
#include "jobs/viewing/report/run_files.hpp"

namespace manamill::pages {
namespace {

constexpr const char* kNoFigure = "–";

}  // namespace

Cell count_cell(double count) {
  const bool is_count = count >= 0 && count < 1e19;
  return {is_count ? with_commas(static_cast<std::uint64_t>(count)) : kNoFigure, count};
}

Cell count_cell(const Json& row, const std::string& key) {
  return count_cell(number_at(row, key));
}

Cell percent_cell(const Json& row, const std::string& key) {
  const double rate = number_at(row, key);
  return {std::isfinite(rate) ? as_percent(rate) : kNoFigure, rate};
}

Cell decimal_cell(const Json& row, const std::string& key) {
  const double value = number_at(row, key);
  return {std::isfinite(value) ? fmt::format("{:.1f}", value) : kNoFigure, value};
}

Cell signed_cell(double value, int decimals) {
  if (!std::isfinite(value)) return {kNoFigure};
  return {fmt::format("{}{:.{}f}", value < 0 ? "−" : "+", std::abs(value), decimals), value};
}

Cell interval_cell(const Json& row, const std::string& key, const std::string& prefix) {
  const Cell low = percent_cell(row, prefix + "low");
  const Cell high = percent_cell(row, prefix + "high");
  return {std::isfinite(low.value) ? low.text + " to " + high.text : "", number_at(row, key),
          low.value, high.value};
}

Column text_column(std::string heading) {
  return {.heading = std::move(heading), .kind = Column::Kind::Text};
}

Column rate_interval_column(std::string heading) {
  return {.heading = std::move(heading),
          .kind = Column::Kind::Interval,
          .unit = Unit::Percent,
          .neutral = 0.5};
}

}  // namespace manamill::pages
