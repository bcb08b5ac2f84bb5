#include "jobs/output/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace manamill {
namespace {

/// Counts the characters of UTF-8 text by their first bytes.
std::size_t printed_width(const std::string& text) {
  return std::count_if(text.begin(), text.end(),
                       [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

}  // namespace

std::string Table::text() const {
  std::vector<std::size_t> widths(alignments_.size());
  for (const auto& row : rows_) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths.at(column) = std::max(widths.at(column), printed_width(row[column]));
    }
  }
  std::string text;
  for (const auto& row : rows_) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - printed_width(row[column]), ' ');
      line += alignments_[column] == 'r' ? padding + row[column] : row[column] + padding;
      line += "  ";
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string with_commas(std::uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string as_percent(double fraction) {
  return fmt::format("{:.1f}%", 100 * fraction);
}

std::string as_rate(double rate) {
  if (rate >= 99.5) return with_commas(static_cast<std::uint64_t>(std::llround(rate)));
  return fmt::format("{:#.3g}", rate);
}

std::string as_duration(double seconds) {
  const long long whole = std::llround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace manamill
