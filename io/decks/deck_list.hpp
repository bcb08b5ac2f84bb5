#pragma once

#include <string>
#include <vector>

#include "engine/decks/deck.hpp"

namespace manamill {

/// A deck as files keep it: by the names of its cards, which outlive any pool's ids.
struct DeckList {
  std::string name;
  std::vector<std::string> cards;  ///< One for each copy, in the deck's order.

  friend bool operator==(const DeckList&, const DeckList&) = default;
};

[[nodiscard]] DeckList list_of(const CardPool& pool, const Deck& deck);

/// The deck again, in the list's order. Throws Error for a card that the pool lacks.
[[nodiscard]] Deck deck_of(const CardPool& pool, const DeckList& list);

}  // namespace manamill
