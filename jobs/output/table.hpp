#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace manamill {

/// Rows of text in aligned columns. A heading is just the first row.
class Table {
 public:
  /// One letter for each column: 'l' aligns it to the left, 'r' to the right.
  explicit Table(std::string alignments) : alignments_(std::move(alignments)) {}

  /// A row may be short of cells, but has no more than there are columns.
  void add(std::vector<std::string> cells) { rows_.push_back(std::move(cells)); }

  [[nodiscard]] std::string text() const;

 private:
  std::string alignments_;
  std::vector<std::vector<std::string>> rows_;
};

/// Such as "1,234,567".
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// 0.5312 as "53.1%".
[[nodiscard]] std::string as_percent(double fraction);

/// A rate to three figures or more, such as "0.250", "12.5" or "14,250".
[[nodiscard]] std::string as_rate(double rate);

/// Such as "8 s", "2 min 05 s" or "3 h 20 min".
[[nodiscard]] std::string as_duration(double seconds);

}  // namespace manamill
