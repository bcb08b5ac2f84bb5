#pragma once

#include <vector>

#include "engine/core/random.hpp"
#include "search/evolution/legality.hpp"
#include "search/evolution/ratings.hpp"

namespace manamill::evolution {

/// What decks are made with: the limits, what is known of the cards, and chance.
struct BreedingContext {
  const Legality& legality;
  const CardRatings& ratings;
  Random& random;

  [[nodiscard]] const CardPool& pool() const { return legality.pool(); }
};

/// One of some items, of which there must be any.
template <class Item>
[[nodiscard]] const Item& pick_from(const std::vector<Item>& items, Random& random) {
  return items[random.below(static_cast<std::uint32_t>(items.size()))];
}

}  // namespace manamill::evolution
