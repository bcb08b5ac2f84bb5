#pragma once

#include <string>
#include <vector>

#include "io/pages/axis.hpp"
#include "io/pages/html.hpp"

namespace manamill::pages {

struct Point {
  double x = 0;
  double y = 0;  ///< Not a number where the line has a gap.
};

struct Line {
  std::string name;           ///< For the legend. Lines without one are left out of it.
  std::vector<Point> points;  ///< By rising x.
  std::string style{};        ///< Classes of the style sheet. By default, the next colour.
};

/// A small sign in a row under the lines, such as a pick of a draft.
struct Badge {
  double x = 0;
  std::string letter;
  std::string style;  ///< Classes that give its colour and shape.
  std::string tip;
};

struct LineChart {
  std::string title;
  std::string guide{};  ///< What the y axis measures.
  std::string x_name;
  Unit unit = Unit::Real;
  bool wide = false;  ///< As wide as the page; otherwise a third of it.
  Range shown{};      ///< Values of y that are in view whatever the lines do.
  std::vector<Line> lines{};
  std::vector<double> dividers{};  ///< Values of x.
  std::vector<Badge> badges{};
};

/// The style that a chart's line in that place has by default.
[[nodiscard]] std::string line_color(std::size_t place);

/// Each badge beside its tip.
[[nodiscard]] Html badge_legend(const std::vector<Badge>& badges);

/// A figure with its caption and legend. A line with more points than fit shows means of
/// neighbours, and the caption says so.
[[nodiscard]] Html draw(const LineChart& chart);

}  // namespace manamill::pages
