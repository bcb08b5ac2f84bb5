#pragma once

#include <optional>
#include <vector>

#include "search/evolution/breeding_context.hpp"

namespace manamill::evolution {

/// One of the colours, as a mask; or 0 if there are none.
[[nodiscard]] ManaMask pick_color(ManaMask colors, Random& random);

/// A deck being edited. It may have too many cards or too few: `finish` makes it legal, so that
/// the genetic operators need not.
struct EditableDeck {
  CardCounts spells{};
  CardCounts special_lands{};  ///< Basic lands are left out, since they follow from the spells.
  int land_count = 0;
  ManaMask colors = 0;  ///< Those that new spells may have.
};

[[nodiscard]] EditableDeck editable_deck(const CardPool& pool, const Deck& deck);

/// The spells of the deck that it may have more copies of.
[[nodiscard]] std::vector<CardId> spells_with_room(const Legality& legality,
                                                   const EditableDeck& edited);

/// The cards in the order of a guess at each one's worth, the best first.
[[nodiscard]] std::vector<CardId> best_first(const BreedingContext& context,
                                             const std::vector<CardId>& cards);

/// An allowed spell in the deck's colours that it lacks, if there is one: the most promising of a
/// few. Creatures come up more often, because few decks win without them.
[[nodiscard]] std::optional<CardId> draw_new_spell(const BreedingContext& context,
                                                   const EditableDeck& edited);

/// Takes up to `count` copies out, all of the least promising card before the next. Required ones
/// stay.
void cut_cards(const BreedingContext& context, CardCounts& cards, int count);

/// The legal deck nearest to the edited one: required cards go in, spells are cut or drawn to fit a
/// sane number of lands, and the lands are chosen for those spells.
[[nodiscard]] Deck finish(const BreedingContext& context, EditableDeck edited);

}  // namespace manamill::evolution
