#pragma once

// Games that the deciding player can't tell from a given one.

#include <vector>

#include "engine/game/supposing.hpp"

namespace manamill {

using Twin = Game (*)(const Game& game, Random& random);

/// With the same deck lists: other hands, library orders and future chance.
inline Game with_cards_redealt(const Game& game, Random& random) {
  return game.view().sample(random);
}

/// The same, and the opponent's unknown cards are any cards of the pool.
inline Game with_cards_replaced(const Game& game, Random& random) {
  const CardPool& pool = game.view().pool();
  const ObjectSet unknown = unknown_cards(game.view());
  std::vector<CardId> cards;
  while (static_cast<int>(cards.size()) < unknown.size()) {
    const auto card = static_cast<CardId>(random.below(pool.size()));
    if (!pool.is_token(card)) cards.push_back(card);
  }
  return with_other_cards(with_cards_redealt(game, random), unknown, cards);
}

}  // namespace manamill
