#pragma once

// The file of an opening book, which docs/analysis.md describes.

#include <filesystem>
#include <string>
#include <vector>

#include "engine/library/card_library.hpp"
#include "io/decks/deck_list.hpp"
#include "io/json/json.hpp"
#include "search/book/hand_tally.hpp"

namespace manamill {

/// One deck's table, with the figures behind it.
struct BookTable {
  DeckList deck;
  std::uint64_t games = 0;  ///< A mirror game counts twice.
  std::vector<HandVerdict> hands;
};

/// `bot` played the games.
[[nodiscard]] Json book_json(const std::string& bot, const std::vector<BookTable>& tables);

/// That JSON with a line for each hand.
[[nodiscard]] std::string book_text(const Json& book);

/// Throws Error with the file, the place in it and the cause.
/// It leaves out the decks that the pool is too small for; but a `library` must have their cards.
[[nodiscard]] OpeningBook read_book(const CardPool& pool, const std::filesystem::path& path,
                                    const CardLibrary* library);

}  // namespace manamill
