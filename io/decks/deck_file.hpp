#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>

#include "io/decks/deck_list.hpp"
#include "io/lists/card_list.hpp"

namespace manamill {

/// A deck's copies of each card, whether the pool has the card or not.
struct BoardCounts {
  using Counts = std::map<std::string, std::uint64_t>;

  Counts main;       ///< With the commanders.
  Counts sideboard;  ///< With the companion.
  Counts commanders;
  Counts aside;
};

[[nodiscard]] std::uint64_t total_of(const BoardCounts::Counts& counts);
[[nodiscard]] BoardCounts counts_of(const CardList& list);

/// The list of the stock deck of that name, or else of that file. Throws Error if there is neither,
/// with the nearest stock deck. `known` has the names of the cards that decks may use.
[[nodiscard]] CardList read_deck_list(const std::vector<std::string>& known,
                                      const std::string& name_or_path);

/// The list's main deck, sorted. Throws one Error with all that keeps it from being played.
[[nodiscard]] DeckList playable_deck(const std::vector<std::string>& known, std::string name,
                                     CardList list);

/// The two together. A file's deck is named after it, without its extension. `warn` is told
/// what was passed over.
[[nodiscard]] DeckList load_deck_list(const std::vector<std::string>& known,
                                      const std::string& name_or_path,
                                      const std::function<void(const std::string&)>& warn = {});
[[nodiscard]] Deck load_deck(const CardPool& pool, const std::string& name_or_path);

}  // namespace manamill
