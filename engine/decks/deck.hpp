#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/cards/card_pool.hpp"
#include "engine/core/embedded.hpp"

namespace manamill {

inline constexpr std::size_t kMinDeckSize = 7;
inline constexpr std::size_t kMaxDeckSize = 100;

/// A main deck. The order of `cards` decides object ids and so the shuffle: a stored game replays
/// only with the same order.
struct Deck {
  std::string name;
  std::vector<CardId> cards;
};

/// Reads lines of "COUNT NAME"; blank lines and lines that start with # are skipped. Cards come out
/// sorted by name, so the order of the lines changes no game. Throws Error with `file.name`, the
/// line and the cause.
[[nodiscard]] Deck parse_deck(const CardPool& pool, std::string name, const SourceFile& file);

/// Throws Error if the deck is too small or too large to play.
void require_playable(const Deck& deck);

/// Requires a playable size, and sorts the cards by name.
void finish_deck(const CardPool& pool, Deck& deck);

/// The decks that ship with a set. No two sets' decks share a name.
[[nodiscard]] std::vector<std::string> stock_deck_names(std::string_view set = kDefaultSet);
[[nodiscard]] std::optional<SourceFile> find_stock_file(std::string_view name);
[[nodiscard]] std::optional<Deck> find_stock_deck(const CardPool& pool, std::string_view name);

}  // namespace manamill
