#include "io/pages/heat_map.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "io/json/json.hpp"
#include "io/pages/axis.hpp"

namespace manamill::pages {
namespace {

constexpr std::size_t kMostTableColumns = 32;
constexpr std::size_t kMostNamedColumns = 6;
/// One for each tenth, with even scores in the middle one.
constexpr int kShades = 11;

int shade_of(double score) {
  return kShades / 2 + static_cast<int>(std::lround(10 * std::clamp(score - 0.5, -0.5, 0.5)));
}

Html heat_legend(const HeatMap& map) {
  Html shades;
  for (int shade = 0; shade < kShades; ++shade) {
    shades += markup("<span class='shade{}'>{}</span>", shade, 10 * shade);
  }
  return markup("<p class='heat-legend'>{}, %: {}</p>\n", map.meaning, shades);
}

Html heat_table(const HeatMap& map) {
  const std::size_t columns = map.columns.size();
  const bool numbered = map.symmetric && columns > kMostNamedColumns;
  Html rows = markup("<tr><td></td>");
  for (std::size_t column = 0; column < columns; ++column) {
    const std::string& name = map.columns[column];
    rows += markup("<th scope='col' title='{}'>{}</th>", name,
                   numbered ? std::to_string(column + 1) : name);
  }
  for (std::size_t row = 0; row < map.rows.size(); ++row) {
    rows += markup("</tr>\n<tr><th scope='row'>{}{}</th>", map.rows[row],
                   numbered ? markup("<b>{}</b>", row + 1) : Html());
    for (std::size_t column = 0; column < columns; ++column) {
      const auto& [score, tip] = map.squares.at(row * columns + column);
      rows += std::isfinite(score) ? markup("<td class='shade{}' title='{}'>{:.0f}</td>",
                                            shade_of(score), tip, 100 * score)
                                   : markup("<td class='blank'></td>");
    }
  }
  return markup("<div class='scroller'><table class='heat'>{}</tr></table></div>\n", rows);
}

/// The numbers of some rows and columns, in percent of the picture.
Html heat_ticks(const HeatMap& map) {
  const auto ticks_up_to = [](std::size_t count) {
    return Axis({1, static_cast<double>(count)}, Unit::Whole, 12, Axis::Ends::AtData).ticks();
  };
  Html ticks;
  for (const double row : ticks_up_to(map.rows.size())) {
    ticks += markup("<text class='end' x='-6' y='{:.2f}%' dy='.32em'>{}</text>",
                    100 * (row - 0.5) / static_cast<double>(map.rows.size()), row);
  }
  for (const double column : ticks_up_to(map.columns.size())) {
    ticks += markup("<text x='{:.2f}%' y='-6'>{}</text>",
                    100 * (column - 0.5) / static_cast<double>(map.columns.size()), column);
  }
  return ticks;
}

/// One path for each shade, since an element for each square would be too many for a browser.
Html heat_picture(const HeatMap& map) {
  const std::size_t columns = map.columns.size();
  std::array<std::string, kShades> paths;
  Json scores = Json::array();
  for (std::size_t place = 0; place < map.squares.size(); ++place) {
    const double score = map.squares[place].score;
    scores.push_back(std::isfinite(score) ? Json(std::lround(100 * score)) : Json());
    if (!std::isfinite(score)) continue;
    paths.at(shade_of(score)) += fmt::format("M{} {}.5h1", place % columns, place / columns);
  }
  Html drawing;
  for (int shade = 0; shade < kShades; ++shade) {
    drawing += markup("<path class='shade{}' d='{}'/>\n", shade, paths.at(shade));
  }
  const Json data = {{"rows", map.rows}, {"columns", map.columns}, {"scores", std::move(scores)}};
  return markup(
      "<div class='heat-picture'><output>Point at a square to read it.</output>"
      "<svg role='img' aria-label='{}'>{}<svg viewBox='0 0 {} {}' preserveAspectRatio='none'>{}"
      "</svg></svg>{}</div>\n",
      map.meaning, heat_ticks(map), columns, map.rows.size(), drawing,
      data_element("heat-scores", json_text(data)));
}

}  // namespace

Html draw(const HeatMap& map) {
  return heat_legend(map) +
         (map.columns.size() <= kMostTableColumns ? heat_table(map) : heat_picture(map));
}

}  // namespace manamill::pages
