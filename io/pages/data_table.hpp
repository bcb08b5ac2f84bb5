#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "io/pages/axis.hpp"
#include "io/pages/html.hpp"

namespace manamill::pages {

struct Column {
  enum class Kind : std::uint8_t {
    Number,
    Text,
    Interval,  ///< Each cell's value as a dot on an error bar, over one scale.
  };

  std::string heading;
  std::string meaning{};  ///< Shown when the pointer rests on the heading.
  Kind kind = Kind::Number;
  Unit unit = Unit::Real;  ///< For an Interval, as is `neutral`, the value that gets a line.
  double neutral = 0;
};

struct Cell {
  std::string text;
  double value = NAN;  ///< What a column of numbers is sorted by. Cells without one come last.
  double low = NAN;
  double high = NAN;
};

/// A table that a click on any heading sorts. A long one scrolls, and can be filtered.
struct DataTable {
  std::string id;
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows{};
};

[[nodiscard]] Html draw(const DataTable& table);

}  // namespace manamill::pages
