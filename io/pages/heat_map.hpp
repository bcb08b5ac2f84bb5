#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "io/pages/html.hpp"

namespace manamill::pages {

/// Scores from 0 to 1, on a scale that turns at one half.
struct HeatMap {
  struct Square {
    double score = NAN;  ///< Not a number for an empty square.
    std::string tip{};
  };

  std::string meaning;  ///< Of a score, for the legend.
  std::vector<std::string> rows{};
  std::vector<std::string> columns{};
  /// Rows are numbered, and where the columns' names don't fit, they get only those numbers.
  bool symmetric = false;
  std::vector<Square> squares{};  ///< Row after row.
};

/// A table with a number in each square, or, where those wouldn't fit, a picture that names the
/// square under the pointer.
[[nodiscard]] Html draw(const HeatMap& map);

}  // namespace manamill::pages
