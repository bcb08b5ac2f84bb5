#pragma once

// The genetic operators. Each gives a legal deck with a sane mana base.

#include "search/evolution/breeding_context.hpp"

namespace manamill::evolution {

/// Spells of one or two random colours, or of more where the constraints call for them. Without
/// ratings the spells are random too.
[[nodiscard]] Deck random_deck(const BreedingContext& context);

/// The most promising spells of both parents, each with all its copies. The child
/// mostly has the mother's colours, and now and then one colour of each parent.
[[nodiscard]] Deck cross(const BreedingContext& context, const Deck& mother, const Deck& father);

/// One change: to a spell, a number of copies, the number of lands, a special land or a colour.
/// Tight constraints may leave the deck as it was.
[[nodiscard]] Deck mutate(const BreedingContext& context, const Deck& deck);

}  // namespace manamill::evolution
