#pragma once

#include "engine/cards/card_pool.hpp"
#include "search/appraisal/points.hpp"
#include "search/appraisal/weights.hpp"

namespace manamill {

/// What a permanent's abilities are worth to its controller in the turns to come, beyond what they
/// already show in any permanent's characteristics.
struct Influence {
  Points yours = 0;   ///< Through the controller's cards, if all are of `colors`.
  Points theirs = 0;  ///< Through the opponent's.
  Points host = 0;    ///< To whoever controls what it enchants.
  Points shared = 0;  ///< To both players alike, so it favours one who is behind if it is positive.
  Traits colors = 0;  ///< 0 for any card.

  [[nodiscard]] constexpr bool any() const { return (yours | theirs | host | shared) != 0; }
};

/// What having an activated ability is worth, before any weight.
[[nodiscard]] Points repeatable_worth(const CardPool& pool, const Ability& ability);

/// A creature's activated abilities are left out, since they are part of its body.
[[nodiscard]] Influence influence_of(const CardPool& pool, const Card& card,
                                     const Weights& weights);

}  // namespace manamill
