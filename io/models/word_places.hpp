#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace manamill {

/// Where each of `words` stands in `among`, if it does.
[[nodiscard]] inline std::vector<std::optional<std::size_t>> places_of_words(
    std::span<const std::string> words, std::span<const std::string> among) {
  std::unordered_map<std::string_view, std::size_t> known;
  for (std::size_t place = 0; place < among.size(); ++place) known.emplace(among[place], place);
  std::vector<std::optional<std::size_t>> places(words.size());
  for (std::size_t word = 0; word < words.size(); ++word) {
    if (const auto found = known.find(words[word]); found != known.end()) {
      places[word] = found->second;
    }
  }
  return places;
}

}  // namespace manamill
