#include "engine/core/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

namespace manamill {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (letter == to[column - 1] ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string fold_name(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kPlainForms{
      {{"’", "'"}, {"‘", "'"}, {"Æ", "ae"}, {"æ", "ae"}, {"\u00A0", " "}, {"\t", " "}}};
  std::string folded;
  while (!name.empty()) {
    std::string_view piece = name.substr(0, 1);
    std::size_t length = 1;
    for (const auto& [fancy, plain] : kPlainForms) {
      if (!name.starts_with(fancy)) continue;
      piece = plain;
      length = fancy.size();
    }
    name.remove_prefix(length);
    if (piece == " " && (folded.empty() || folded.back() == ' ')) continue;
    for (const char letter : piece) {
      folded += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
  }
  if (folded.ends_with(' ')) folded.pop_back();
  return folded;
}

std::string suggestion(std::string_view word, std::span<const std::string> known) {
  constexpr std::size_t kLongestWord = 200;
  if (word.size() > kLongestWord) return "";
  const std::string folded = fold_name(word);
  std::size_t best = std::max<std::size_t>(2, folded.size() / 3) + 1;
  const std::string* nearest = nullptr;
  for (const std::string& name : known) {
    const std::size_t distance = edit_distance(folded, fold_name(name));
    if (distance >= best) continue;
    best = distance;
    nearest = &name;
  }
  return nearest == nullptr ? "" : fmt::format(" (did you mean '{}'?)", *nearest);
}

}  // namespace manamill
