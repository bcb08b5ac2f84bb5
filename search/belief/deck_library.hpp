#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/decks/deck.hpp"

namespace manamill {

/// What is likely of a card in a deck of some colours, where no list says more: a basic land or any
/// other card that those colours can play, and now and then a card that they can't.
class StrayCards {
 public:
  StrayCards(const CardPool& pool, ManaMask colors);

  [[nodiscard]] double chance(CardId card) const {
    return sums_[card] - (card == 0 ? 0 : sums_[card - 1]);
  }
  /// The card at that point, from 0 up to 1, of the distribution.
  [[nodiscard]] CardId at(double point) const;

 private:
  std::vector<double> sums_;  ///< Of the chances up to and with each card.
};

/// The decks that an opponent may be playing. Immutable, so threads share it freely.
class DeckLibrary {
 public:
  /// One guess at the other deck: a list of the library, or no list and only colours.
  struct Archetype {
    std::string name;  ///< Such as "red-aggro", or "unlisted WU".
    std::vector<CardId> cards;
    std::vector<std::uint8_t> copies;  ///< Of each card of the pool.
    ManaMask colors = 0;
    double prior = 0;
  };

  /// Takes the decks as equally likely. Throws Error if there are none.
  DeckLibrary(const CardPool& pool, const std::vector<Deck>& decks);

  /// The decks in their order, then an unlisted deck for each set of colours.
  [[nodiscard]] const std::vector<Archetype>& archetypes() const { return archetypes_; }
  [[nodiscard]] const StrayCards& strays(const Archetype& archetype) const {
    return strays_[archetype.colors];
  }

 private:
  std::vector<Archetype> archetypes_;
  std::vector<StrayCards> strays_;  ///< By set of colours.
};

}  // namespace manamill
