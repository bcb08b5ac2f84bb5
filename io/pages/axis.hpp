#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace manamill::pages {

enum class Unit : std::uint8_t {
  Real,
  Whole,    ///< Ticks fall on whole numbers.
  Percent,  ///< Fractions, shown as percentages.
};

/// The least and the greatest of the finite numbers added.
struct Range {
  double low = INFINITY;
  double high = -INFINITY;

  void add(double value);
  [[nodiscard]] bool empty() const { return low > high; }
};

/// A linear scale with ticks at round numbers.
class Axis {
 public:
  enum class Ends : std::uint8_t { AtData, AtTicks };

  /// Any range will do, an empty one and a single point included.
  Axis(Range range, Unit unit, int about_ticks, Ends ends = Ends::AtTicks);

  /// From 0 at the low end to 1 at the high end. Values beyond them are moved there.
  [[nodiscard]] double place(double value) const;
  [[nodiscard]] std::vector<double> ticks() const;
  /// With as many decimals as the ticks need, and `finer` more.
  [[nodiscard]] std::string label(double value, int finer = 0) const;

 private:
  Range range_;
  Unit unit_;
  double step_ = 1;
};

}  // namespace manamill::pages
