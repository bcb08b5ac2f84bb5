#pragma once

// The words by which files name the parts of a deck.

#include <optional>
#include <string>
#include <string_view>

#include "io/lists/card_list.hpp"

namespace manamill::lists {

/// Its ASCII letters alone, in lower case: "Main Deck (60):" is "maindeck".
[[nodiscard]] std::string letters_of(std::string_view text);

/// The same with the letters of other alphabets: "Réserve (15)" is "réserve".
[[nodiscard]] std::string word_of(std::string_view text);

/// Whether it is one of `words`, each of which stands between spaces.
[[nodiscard]] bool is_among(const std::string& word, std::string_view words);

/// "Yes", "true" or "1", or their opposites, in any letter case. An empty text is false.
[[nodiscard]] std::optional<bool> truth_of(std::string_view text);

/// The board that a heading, a key or a cell names, as "// Sideboard (15 cards)" does, in any of
/// Arena's languages.
[[nodiscard]] std::optional<ListBoard> board_named(std::string_view text);

/// Whether a value that could be anything is surely a sideboard or a maybeboard.
[[nodiscard]] bool names_other_board(std::string_view value);

/// As board_named, for Forge's sections, some of which have the names of cards.
[[nodiscard]] std::optional<ListBoard> forge_board_named(std::string_view text);

/// Whether it names a kind of card, as "Creatures (20)" and "12 INSTANTS and SORC." do.
[[nodiscard]] bool is_card_category(std::string_view text);

/// The board among categories such as "Maybeboard{noDeck},Ramp".
[[nodiscard]] std::optional<ListBoard> board_among(std::string_view categories);

/// The board that the tags after a card's name give, as "(6ed) 206 [Sideboard]" and "*CMDR*" do.
[[nodiscard]] std::optional<ListBoard> tagged_board(std::string_view extras);

}  // namespace manamill::lists
