#pragma once

#include "io/json/json.hpp"

namespace manamill {

/// Rows of text in aligned columns. A heading is just the first row.
class Table {
 public:
  /// One letter for each column: 'l' aligns it to the left, 'r' to the right.
  explicit Table(std::string alignments) : alignments_(std::move(alignments)) {}

  /// A row may be short of cells, but has no more than there are columns.
  void add(std::vector<std::string> cells);

  [[nodiscard]] std::string text() const;

 private:
  std::string alignments_;
  std::vector<std::vector<std::string>> rows_;
};

/// The "low" and "high" of an object, as "48.0% to 52.0%".
[[nodiscard]] std::string interval_text(const Json& row);

/// Two columns about all the games of `sim` or `tournament`.
[[nodiscard]] Table totals_table(const Json& result, double starter_wins);

}  // namespace manamill
