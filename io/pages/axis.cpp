#include "io/pages/axis.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace manamill::pages {
namespace {

/// Forgives rounding, in steps of the axis.
constexpr double kTickSlack = 1e-6;
/// Keeps a range's width, and its ends rounded outwards, finite.
constexpr double kLargestOnAxis = 1e300;

/// The least of 1, 2 and 5 times a power of ten that reaches `rough`.
double round_step(double rough) {
  const double power = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= rough * (1 - kTickSlack)) return factor * power;
  }
  return 10 * power;
}

}  // namespace

void Range::add(double value) {
  if (!std::isfinite(value)) return;
  value = std::clamp(value, -kLargestOnAxis, kLargestOnAxis);
  low = std::min(low, value);
  high = std::max(high, value);
}

Axis::Axis(Range range, Unit unit, int about_ticks, Ends ends)
    : range_(range.empty() ? Range{0, 1} : range), unit_(unit) {
  const double size = std::max(std::abs(range_.low), std::abs(range_.high));
  if (range_.high - range_.low <= std::max(size * 1e-9, 1e-30)) {
    const double margin = std::max(size / 10, unit == Unit::Whole ? 1 : 0.01);
    range_ = {range_.low - margin, range_.high + margin};
  }
  step_ = round_step((range_.high - range_.low) / about_ticks);
  if (unit == Unit::Whole) step_ = std::max(step_, 1.0);
  if (ends == Ends::AtTicks) {
    range_ = {std::floor(range_.low / step_ + kTickSlack) * step_,
              std::ceil(range_.high / step_ - kTickSlack) * step_};
  }
}

double Axis::place(double value) const {
  return std::clamp((value - range_.low) / (range_.high - range_.low), 0.0, 1.0);
}

std::vector<double> Axis::ticks() const {
  std::vector<double> ticks;
  const auto last = std::llround(std::floor(range_.high / step_ + kTickSlack));
  for (auto tick = std::llround(std::ceil(range_.low / step_ - kTickSlack)); tick <= last; ++tick) {
    ticks.push_back(static_cast<double>(tick) * step_);
  }
  return ticks;
}

std::string Axis::label(double value, int finer) const {
  double factor = 1;
  const char* suffix = "";
  if (unit_ == Unit::Percent) {
    factor = 100;
    suffix = "%";
  } else if (step_ >= 1e9 || step_ < 1e-5) {
    return fmt::format("{:.{}g}", value, 3 + finer);
  } else if (step_ >= 1000 && value != 0) {
    factor = step_ >= 5e5 ? 1e-6 : 1e-3;
    suffix = step_ >= 5e5 ? "M" : "k";
  }
  const int needed = static_cast<int>(std::ceil(-std::log10(step_ * factor) - kTickSlack));
  return fmt::format("{}{:.{}f}{}", value < 0 ? "−" : "", std::abs(value) * factor,
                     std::max(needed + finer, 0), suffix);
}

}  // namespace manamill::pages
