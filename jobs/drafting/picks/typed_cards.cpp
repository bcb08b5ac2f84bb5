#include "jobs/drafting/picks/typed_cards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "io/picks/bare_name.hpp"

namespace manamill {
namespace {

constexpr unsigned kMostTypedCopies = 99;

/// Tries the whole names, then the front faces, then what stands before a comma.
std::optional<std::string> card_typed_as(std::string_view typed,
                                         std::span<const std::string> known) {
  const auto exact = std::ranges::find(known, typed);
  if (exact != known.end()) return *exact;
  const std::string wanted = bare_name(typed);
  if (wanted.empty()) return std::nullopt;
  for (const char* const cut : {"\n", "/", ","}) {
    const auto fits = [&](std::string_view name) {
      return bare_name(name.substr(0, name.find(cut))) == wanted;
    };
    if (std::ranges::count_if(known, fits) == 1) return *std::ranges::find_if(known, fits);
  }
  const std::size_t more = std::min(typed.find('/'), typed.rfind(" ("));
  if (more == std::string_view::npos) return std::nullopt;
  return card_typed_as(typed.substr(0, more), known);
}

/// Takes "2 ", "2x " or "2 x " off the start, and gives the count.
unsigned take_typed_count(std::string_view& text) {
  unsigned count = 0;
  const char* const stop = std::from_chars(text.begin(), text.end(), count).ptr;
  if (count == 0 || count > kMostTypedCopies) return 1;
  for (const std::string_view mark : {" x ", "x ", "X ", " "}) {
    if (!std::string_view(stop, text.end()).starts_with(mark)) continue;
    text = trim({stop + mark.size(), text.end()});
    return count;
  }
  return 1;
}

}  // namespace

std::vector<std::string> typed_cards(std::span<const std::string> words,
                                     std::span<const std::string> known, std::string_view flag) {
  std::vector<std::string> cards;
  for (const std::string& word : words) {
    for (std::string_view name : split_lines(word)) {
      if (name.empty()) continue;
      std::optional<std::string> card = card_typed_as(name, known);
      const unsigned copies = card ? 1 : take_typed_count(name);
      if (!card) card = known.empty() ? std::string(name) : card_typed_as(name, known);
      if (!card) {
        throw Error::bad_input(fmt::format("{}: the picker does not know '{}'{}", flag, name,
                                           suggestion(name, known)));
      }
      cards.insert(cards.end(), copies, *card);
    }
  }
  return cards;
}

}  // namespace manamill
