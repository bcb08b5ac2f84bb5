#include "io/sets/name_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"

namespace manamill {
namespace {

constexpr unsigned kMostListedCopies = 999;

bool names_no_card(std::string_view line) {
  constexpr std::array<std::string_view, 5> kHeadings{"deck", "main", "mainboard", "sideboard",
                                                      "pool"};
  if (line.ends_with(':')) line.remove_suffix(1);
  return line.empty() || line.starts_with('#') || line.starts_with("//") ||
         std::ranges::count(kHeadings, fold_name(line)) > 0;
}

std::string_view without_listed_printing(std::string_view name) {
  constexpr std::size_t kLongestCode = 6;
  const std::size_t open = name.rfind(" (");
  const bool has_code = open < name.size() && name.find(')', open) - open <= kLongestCode + 2;
  return has_code ? trim(name.substr(0, open)) : name;
}

}  // namespace

std::vector<NameLine> read_name_lines(const SourceFile& file) {
  std::vector<NameLine> lines;
  std::size_t number = 0;
  for (std::string_view line : split_lines(file.text)) {
    ++number;
    if (names_no_card(line)) continue;
    unsigned count = 0;
    const std::size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
    const std::size_t gap = line.find_first_of(" \t");
    if (digits > 0 && (gap == digits || (gap == digits + 1 && line[digits] == 'x'))) {
      std::from_chars(line.data(), line.data() + digits, count);
      line = trim(line.substr(gap));
    } else {
      count = 1;
    }
    if (count == 0 || count > kMostListedCopies) {
      throw Error::bad_input(
          fmt::format("{}:{}: a count must be from 1 to {}", file.name, number, kMostListedCopies));
    }
    lines.push_back({std::string(without_listed_printing(line)), count, number});
  }
  return lines;
}

}  // namespace manamill
