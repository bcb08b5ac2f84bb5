#include "engine/decks/deck.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "engine/core/error.hpp"
#include "engine/core/text.hpp"

namespace manamill {
namespace {

void add_deck_line(const CardPool& pool, Deck& deck, std::string_view line) {
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), count);
  std::string_view name = line.substr(end - line.data());
  if (name.starts_with('x') || name.starts_with('X')) name.remove_prefix(1);
  if (error != std::errc{} || count == 0 || count > kMaxDeckSize || name == trim(name)) {
    throw Error::bad_input(fmt::format(
        "expected a count from 1 to {} and a card name, as in '4 Shock'", kMaxDeckSize));
  }
  deck.cards.insert(deck.cards.end(), count, pool.require(trim(name)));
}

/// "red-aggro" for "6ed/decks/red-aggro.txt", and nothing for a file that is no deck.
std::string_view stock_name(const EmbeddedFile& file) {
  if (file.name.find("/decks/") == std::string_view::npos) return {};
  return file.name.substr(0, file.name.rfind('.')).substr(file.name.rfind('/') + 1);
}

}  // namespace

void require_playable(const Deck& deck) {
  if (deck.cards.size() >= kMinDeckSize && deck.cards.size() <= kMaxDeckSize) return;
  throw Error::bad_input(fmt::format("deck '{}' has {} cards; a deck has {} to {}", deck.name,
                                     deck.cards.size(), kMinDeckSize, kMaxDeckSize));
}

void finish_deck(const CardPool& pool, Deck& deck) {
  require_playable(deck);
  std::sort(deck.cards.begin(), deck.cards.end(),
            [&pool](CardId left, CardId right) { return pool.name(left) < pool.name(right); });
}

Deck parse_deck(const CardPool& pool, std::string name, const SourceFile& file) {
  Deck deck{std::move(name), {}};
  std::string where;
  try {
    int number = 0;
    for (const std::string_view line : split_lines(file.text)) {
      where = fmt::format("{}:{}", file.name, ++number);
      if (!line.empty() && !line.starts_with('#')) add_deck_line(pool, deck, line);
    }
    where = file.name;
    finish_deck(pool, deck);
  } catch (const Error& error) {
    throw Error::bad_input(fmt::format("{}: {}", where, error.what()));
  }
  return deck;
}

std::vector<std::string> stock_deck_names(std::string_view set) {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_set_files()) {
    if (file.name.substr(0, file.name.find('/')) != set || stock_name(file).empty()) continue;
    names.emplace_back(stock_name(file));
  }
  return names;
}

std::optional<SourceFile> find_stock_file(std::string_view name) {
  for (const EmbeddedFile& file : embedded_set_files()) {
    if (!name.empty() && stock_name(file) == name) {
      return SourceFile{std::string(name), std::string(file.text)};
    }
  }
  return std::nullopt;
}

std::optional<Deck> find_stock_deck(const CardPool& pool, std::string_view name) {
  const std::optional<SourceFile> file = find_stock_file(name);
  if (!file) return std::nullopt;
  return parse_deck(pool, file->name, *file);
}

}  // namespace manamill
