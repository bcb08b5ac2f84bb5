#pragma once

// Decks of spells drawn at random from a pool, with about as many creatures and lands as people
// play.

#include <algorithm>
#include <array>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/decks/deck.hpp"

namespace manamill {

/// How many different creatures and other spells a deck draws, and the copies of each.
struct DeckShape {
  int creatures = 0;
  int others = 0;
  std::size_t copies = 1;
  std::size_t lands = 0;
};

inline Deck random_deck(const CardPool& pool, const std::array<std::uint32_t, 2>& colors,
                        const DeckShape& shape, Random& random) {
  constexpr std::array kBasics{"Plains", "Island", "Swamp", "Mountain", "Forest"};
  std::vector<CardId> creatures;
  std::vector<CardId> others;
  for (std::size_t number = 0; number < pool.size(); ++number) {
    const auto id = static_cast<CardId>(number);
    const Card& card = pool.card(id);
    const bool fits = (card.cost_colors & ~(1U << colors[0] | 1U << colors[1])) == 0;
    if (pool.is_token(id) || card.modes.empty() || !fits) continue;
    (has_any(card.traits, trait::kCreature) ? creatures : others).push_back(id);
  }
  Deck deck{"random", {}};
  for (int count = 0; count < shape.creatures + shape.others; ++count) {
    const std::vector<CardId>& kind = count < shape.creatures ? creatures : others;
    deck.cards.insert(deck.cards.end(), shape.copies,
                      kind[random.below(static_cast<std::uint32_t>(kind.size()))]);
  }
  for (std::size_t land = 0; land < shape.lands; ++land) {
    deck.cards.push_back(pool.require(kBasics[colors[land % 2]]));
  }
  std::ranges::sort(deck.cards);
  return deck;
}

/// Forty cards of two colours.
inline Deck random_limited_deck(const CardPool& pool, Random& random) {
  const std::uint32_t first = random.below(kColorCount);
  const std::uint32_t second = (first + 1 + random.below(kColorCount - 1)) % kColorCount;
  return random_deck(pool, {first, second}, {.creatures = 14, .others = 9, .lands = 17}, random);
}

/// Sixty cards of one colour, with three copies of each spell.
inline Deck random_constructed_deck(const CardPool& pool, Random& random) {
  const std::uint32_t color = random.below(kColorCount);
  return random_deck(pool, {color, color}, {.creatures = 8, .others = 4, .copies = 3, .lands = 24},
                     random);
}

}  // namespace manamill
