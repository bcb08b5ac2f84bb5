#include "io/pages/line_chart.hpp"

#include <algorithm>
#include <span>

namespace manamill::pages {
namespace {

constexpr std::size_t kMostLinePoints = 500;
constexpr std::size_t kMostDots = 60;
constexpr std::size_t kLineColors = 7;

/// The mean of each `stride` points, over those that have a value.
std::vector<Point> thinned(std::span<const Point> points, std::size_t stride) {
  std::vector<Point> means;
  for (std::size_t first = 0; first < points.size(); first += stride) {
    Point sum;
    double count = 0;
    for (const Point& point : points.subspan(first, std::min(stride, points.size() - first))) {
      if (!std::isfinite(point.x) || !std::isfinite(point.y)) continue;
      sum = {sum.x + point.x, sum.y + point.y};
      ++count;
    }
    means.push_back(count == 0 ? Point{points[first].x, NAN} : Point{sum.x / count, sum.y / count});
  }
  return means;
}

int height_of_lines(const LineChart& chart) {
  if (chart.lines.empty()) return 0;
  return chart.wide && chart.badges.empty() ? 212 : 152;
}

Html badge_at(const Badge& badge, double x, double y, double scale) {
  return markup(
      "<g class='badge {}' transform='translate({:.1f} {:.1f}) scale({:.2f})'><title>{}</title>"
      "<rect x='-8' y='-8' width='16' height='16'/><text dy='.35em'>{}</text></g>",
      badge.style, x, y, scale, badge.tip, badge.letter);
}

/// The chart's drawing area, in the units of its viewBox.
class Plot {
 public:
  Plot(const LineChart& chart, Range xs, Range ys)
      : chart_(&chart),
        width_(chart.wide ? 1080 : 350),
        floor_(kTop + height_of_lines(chart)),
        base_(floor_ + (chart.badges.empty() ? 0 : 32)),
        across_(xs, Unit::Whole, chart.wide ? 15 : 6, Axis::Ends::AtData),
        up_(ys, chart.unit, 5) {}

  [[nodiscard]] Html frame() const {
    Html html;
    for (const double tick : chart_->lines.empty() ? std::vector<double>{} : up_.ticks()) {
      html += markup(
          "<path class='grid' d='M{0} {1:.1f}H{2}'/>"
          "<text class='end' x='{3}' y='{1:.1f}' dy='.32em'>{4}</text>",
          kLeft, y(tick), width_ - kRight, kLeft - 6, up_.label(tick));
    }
    for (const double tick : across_.ticks()) {
      html += markup("<path class='rule' d='M{0:.1f} {1}v4'/><text x='{0:.1f}' y='{2}'>{3}</text>",
                     x(tick), base_, base_ + 16, across_.label(tick));
    }
    for (const double divider : chart_->dividers) {
      html += markup("<path class='divider' d='M{:.1f} {}V{}'/>", x(divider), kTop, base_);
    }
    return html + markup("<path class='rule' d='M{} {}H{}'/><text x='{}' y='{}'>{}</text>\n", kLeft,
                         base_, width_ - kRight, (kLeft + width_ - kRight) / 2, base_ + 32,
                         chart_->x_name);
  }

  [[nodiscard]] Html line(const Line& line, bool dotted) const {
    Html path;
    Html dots;
    bool joined = false;
    for (const auto& [across, up] : line.points) {
      if (!std::exchange(joined, std::isfinite(up)) && joined) {
        // A stretch of no length shows a lone point, by its round ends.
        path += markup("M{:.1f} {:.1f}h0", x(across), y(up));
      } else if (joined) {
        path += markup("L{:.1f} {:.1f}", x(across), y(up));
      }
      if (!joined || !dotted || line.name.empty()) continue;
      dots +=
          markup("<circle cx='{:.1f}' cy='{:.1f}' r='2.2'><title>{}, {} {}: {}</title></circle>",
                 x(across), y(up), line.name, chart_->x_name, across, up_.label(up, 2));
    }
    return markup("<g class='line {}'><path d='{}'/>{}</g>\n", line.style, path, dots);
  }

  [[nodiscard]] Html badge(const Badge& badge) const {
    constexpr double kBadgesThatFit = 48;
    const double scale = kBadgesThatFit / static_cast<double>(chart_->badges.size());
    return badge_at(badge, x(badge.x), (floor_ + base_) / 2.0, std::min(scale, 1.0));
  }

  [[nodiscard]] Html svg(const Html& content) const {
    return markup("<svg viewBox='0 0 {} {}' role='img' aria-label='{}'>{}</svg>", width_,
                  base_ + 38, chart_->title, content);
  }

 private:
  static constexpr int kLeft = 48;
  static constexpr int kRight = 14;
  static constexpr int kTop = 8;

  [[nodiscard]] double x(double value) const {
    return kLeft + across_.place(value) * (width_ - kLeft - kRight);
  }
  [[nodiscard]] double y(double value) const { return floor_ - up_.place(value) * (floor_ - kTop); }

  const LineChart* chart_;
  int width_;
  int floor_;  ///< Of the lines.
  int base_;   ///< The x axis, which is under any badges.
  Axis across_;
  Axis up_;
};

}  // namespace

std::string line_color(std::size_t place) {
  return fmt::format("color{}", place % kLineColors);
}

Html badge_legend(const std::vector<Badge>& badges) {
  Html keys;
  for (const Badge& badge : badges) {
    keys += markup("<svg width='24' height='24'>{}</svg>{}", badge_at(badge, 12, 12, 1), badge.tip);
  }
  return markup("<p class='badge-legend'>{}</p>\n", keys);
}

Html draw(const LineChart& chart) {
  std::size_t longest = 1;
  for (const Line& line : chart.lines) longest = std::max(longest, line.points.size());
  const std::size_t stride = (longest + kMostLinePoints - 1) / kMostLinePoints;

  std::vector<Line> lines = chart.lines;
  Range xs;
  Range ys = chart.shown;
  Html legend;
  for (std::size_t place = 0; place < lines.size(); ++place) {
    Line& line = lines[place];
    line.points = thinned(line.points, stride);
    for (const Point& point : line.points) {
      xs.add(point.x);
      ys.add(point.y);
    }
    if (line.style.empty()) line.style = line_color(place);
    if (!line.name.empty() && line.name != chart.title) {
      legend += markup("<span class='key {}'>{}</span>", line.style, line.name);
    }
  }

  for (const Badge& badge : chart.badges) xs.add(badge.x);

  const Plot plot(chart, xs, ys);
  Html drawing = plot.frame();
  // The first line matters most, so it lies on top.
  for (std::size_t place = lines.size(); place-- > 0;) {
    drawing += plot.line(lines[place], longest <= kMostDots);
  }
  for (const Badge& badge : chart.badges) drawing += plot.badge(badge);
  return markup(
      "<figure class='chart{}'><figcaption><h3>{}</h3><p>{}{}</p><p class='legend'>{}</p>"
      "</figcaption>{}</figure>\n",
      chart.wide ? " wide" : "", chart.title, chart.guide,
      stride > 1 ? fmt::format(" (means of {} points)", stride) : "", legend, plot.svg(drawing));
}

}  // namespace manamill::pages
