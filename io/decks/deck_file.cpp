#include "io/decks/deck_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <filesystem>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"

namespace manamill {

std::uint64_t total_of(const BoardCounts::Counts& counts) {
  std::uint64_t total = 0;
  for (const auto& [name, copies] : counts) total += copies;
  return total;
}

BoardCounts counts_of(const CardList& list) {
  BoardCounts counts;
  for (const ListedCard& card : list.cards) {
    const unsigned copies = card.count.value_or(1);
    if (card.board == ListBoard::Commander) counts.commanders[card.name] += copies;
    if (card.board == ListBoard::Main) counts.main[card.name] += copies;
    if (card.board == ListBoard::Sideboard) counts.sideboard[card.name] += copies;
    if (is_outside_deck(card.board)) counts.aside[card.name] += copies;
  }
  // Some programs list these a second time, among the other cards.
  counts.main.insert(counts.commanders.begin(), counts.commanders.end());
  for (const ListedCard& card : list.cards) {
    if (card.board == ListBoard::Companion) {
      counts.sideboard.emplace(card.name, card.count.value_or(1));
    }
  }
  return counts;
}

CardList read_deck_list(const std::vector<std::string>& known, const std::string& name_or_path) {
  if (const std::optional<SourceFile> stock = find_stock_file(name_or_path)) {
    std::string lines;
    // Its comment is no title.
    for (const std::string_view line : split_lines(stock->text)) {
      if (!line.starts_with('#')) lines += fmt::format("{}\n", line);
    }
    return parse_card_list({name_or_path, lines}, known);
  }
  const std::filesystem::path path(name_or_path);
  if (!is_present(path) && !path.has_parent_path() && !path.has_extension()) {
    const std::vector<std::string> names = stock_deck_names();
    std::string hint = suggestion(name_or_path, names);
    if (hint.empty()) hint = fmt::format(" (stock decks: {})", fmt::join(names, ", "));
    throw Error::bad_input(
        fmt::format("no stock deck or file is called '{}'{}", name_or_path, hint));
  }
  return parse_card_list(read_text(path), known);
}

DeckList playable_deck(const std::vector<std::string>& known, std::string name, CardList list) {
  const BoardCounts::Counts main = counts_of(list).main;
  const std::uint64_t size = total_of(main);
  // Lines that can't be read may hold what a small deck lacks.
  if (size > kMaxDeckSize || (size < kMinDeckSize && list.problems.empty())) {
    list.problems.push_back({0, fmt::format("the main deck has {} cards, but a deck has {} to {}",
                                            size, kMinDeckSize, kMaxDeckSize)});
  }
  object_to_unknown_cards(list, known, std::array{ListBoard::Main, ListBoard::Commander});
  require_no_problems(list);

  DeckList deck{std::move(name), {}};
  for (const auto& [card, copies] : main) deck.cards.insert(deck.cards.end(), copies, card);
  return deck;
}

DeckList load_deck_list(const std::vector<std::string>& known, const std::string& name_or_path,
                        const std::function<void(const std::string&)>& warn) {
  const CardList list = read_deck_list(known, name_or_path);
  DeckList deck = playable_deck(known, std::filesystem::path(name_or_path).stem(), list);
  for (const std::string& warning : list.warnings) {
    if (warn) warn(fmt::format("warning: {}: {}", list.file, warning));
  }
  return deck;
}

Deck load_deck(const CardPool& pool, const std::string& name_or_path) {
  return deck_of(pool, load_deck_list(pool.names(), name_or_path));
}

}  // namespace manamill
