#include "io/lists/card_line.hpp"

#include <algorithm>
#include <cctype>

#include "engine/core/text.hpp"
#include "io/lists/headings.hpp"

namespace manamill::lists {
namespace {

constexpr std::string_view kLineDigits = "0123456789";
constexpr std::string_view kLineGaps = " \t,;|";

bool is_digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && kLineDigits.find(text[at]) != std::string_view::npos;
}

std::string_view skipping(std::string_view text, std::string_view letters) {
  return text.substr(std::min(text.size(), text.find_first_not_of(letters)));
}

std::string_view without_quotes(std::string_view text) {
  const bool quoted =
      text.size() >= 2 && text.front() == '"' && text.find('"', 1) == text.size() - 1;
  return quoted ? trim(text.substr(1, text.size() - 2)) : text;
}

/// Moves a count from the start of `card.text` to `card.count`, if there is one.
void take_leading_count(CardLine& card) {
  std::string_view text = card.text;
  const bool wrapped = text.find_first_of("xX\"(") == 0;
  if (wrapped) text.remove_prefix(1);
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  if (!is_digit_at(text, sign)) return;

  std::size_t length = sign;
  while (is_digit_at(text, length) || text.substr(length).starts_with('.') ||
         (text.substr(length).starts_with(',') && is_digit_at(text, length + 1))) {
    ++length;
  }
  std::string_view rest = text.substr(length);
  if (wrapped) rest = skipping(rest, "\")");
  const bool times = rest.find_first_of("xX") == 0;
  if (times) rest.remove_prefix(1);
  const bool joined =
      times && !rest.empty() && std::isupper(static_cast<unsigned char>(rest[0])) != 0;
  if (!rest.empty() && rest.find_first_of(kLineGaps) != 0 && !joined) return;

  rest = skipping(rest, kLineGaps);
  if (rest.find_first_of("xX-") == 0 && rest.find_first_of(" \t") == 1) rest = trim(rest.substr(1));
  card.count = text.substr(0, length);
  card.text = rest;
}

/// The same at the end. After a mere space, a number may be a collector's number.
void take_trailing_count(CardLine& card, const Builder& builder) {
  const std::string_view text = card.text;
  const std::size_t gap = text.find_last_of(kLineGaps);
  if (gap == std::string_view::npos) return;
  std::string_view count = without_quotes(text.substr(gap + 1));
  std::string_view name = trim(text.substr(0, gap));
  bool marked = text[gap] != ' ' && text.find('|') == std::string_view::npos;
  if (count.find_first_of("xX") == 0) {
    count.remove_prefix(1);
    marked = true;
  } else if (count.ends_with('x')) {
    count.remove_suffix(1);
    marked = true;
  } else if (name.ends_with(" x") || name.ends_with(" -")) {
    name.remove_suffix(2);
    marked = true;
  } else if (name.ends_with(',') || name.ends_with(';') || name.ends_with(':')) {
    name.remove_suffix(1);
    marked = true;
  }
  if (count.empty() || !skipping(count, kLineDigits).empty()) return;
  if (!marked && (name.find_first_of("([") != std::string_view::npos || !builder.knows(name)))
    return;
  card.count = count;
  card.text = name;
}

/// The same among the printing and tags, as in Wagic's "Shock (6ED) *4" and "Shock (x4) #burn".
void take_marked_count(CardLine& card) {
  constexpr std::string_view kBounds = " \t,;|()[]{}<>";
  const std::string_view text = card.text;
  const std::size_t extras = std::min(text.find_first_of("\t|([{<"), text.find(" *"));
  for (std::size_t at = extras; at < text.size() && !card.count; ++at) {
    if (kBounds.find(text[at]) == std::string_view::npos) continue;
    std::string_view rest = text.substr(at + 1);
    if (rest.starts_with("# ")) return;
    const bool before = rest.find_first_of("*xX") == 0;
    if (before) rest = skipping(rest.substr(1), " ");
    const std::string_view count = rest.substr(0, rest.find_first_not_of(kLineDigits));
    rest.remove_prefix(count.size());
    const bool after = rest.find_first_of("*xX") == 0;
    if (after) rest.remove_prefix(1);
    const bool marked = before || after || rest.starts_with(" cop");
    if (marked && !count.empty() && (rest.empty() || rest.find_first_of(kBounds) == 0)) {
      card.count = count;
    }
  }
}

}  // namespace

bool has_unmarked_number(std::string_view text) {
  const std::size_t open = text.find_first_of("\t|([<#");
  if (open == std::string_view::npos) return false;
  const std::string_view number = skipping(text.substr(open + 1), " ");
  const std::string_view rest = skipping(number, kLineDigits);
  return rest.size() < number.size() && (rest.empty() || rest.find_first_of("\t|)]>") == 0);
}

std::string_view without_cell_marks(std::string_view line) {
  line = skipping(line, " \t,;");
  return without_quotes(line.substr(0, line.find_last_not_of(" \t,;") + 1));
}

CardLine split_card_line(std::string_view line, const Builder& builder) {
  CardLine card{.text = line};
  for (const std::string_view bullet : {"- ", "* ", "• "}) {
    if (card.text.starts_with(bullet)) card.text = trim(card.text.substr(bullet.size()));
  }
  if (const std::size_t colon = card.text.find(':');
      colon != std::string_view::npos && card.text.find_first_of(kLineDigits) > colon) {
    card.board = board_named(card.text.substr(0, colon));
    if (card.board) card.text = trim(card.text.substr(colon + 1));
  }
  // A name such as "1996 World Champion" is no count.
  if (!is_digit_at(card.text, 0) || !builder.knows(card.text)) take_leading_count(card);
  if (!card.count) take_trailing_count(card, builder);
  if (!card.count) take_marked_count(card);

  card.text = without_quotes(card.text);
  if (const std::size_t close = card.text.find(']');
      card.text.starts_with('[') && close != std::string_view::npos) {
    card.text = trim(card.text.substr(close + 1));
  }
  return card;
}

}  // namespace manamill::lists
