#include "io/decks/deck_list.hpp"

namespace manamill {

DeckList list_of(const CardPool& pool, const Deck& deck) {
  DeckList list{.name = deck.name, .cards = {}};
  for (const CardId card : deck.cards) list.cards.push_back(pool.name(card));
  return list;
}

Deck deck_of(const CardPool& pool, const DeckList& list) {
  Deck deck{.name = list.name, .cards = {}};
  for (const std::string& name : list.cards) deck.cards.push_back(pool.require(name));
  return deck;
}

}  // namespace manamill
