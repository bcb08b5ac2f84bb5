#pragma once

#include <cstddef>
#include <span>

#include "io/lists/builder.hpp"

namespace manamill::lists {

/// MTGO and Arena part a sideboard from the deck by a mere blank line, and people part spells from
/// lands in the same way. Decides which it is, by the rules in docs/decks.md. `gaps` are the places
/// of the cards that follow a blank line and have no heading.
void settle_blank_lines(std::span<const std::size_t> gaps, Builder& builder);

}  // namespace manamill::lists
