#pragma once

#include <string>

#include "engine/decks/deck.hpp"

namespace manamill {

/// Lines of "COUNT NAME": creatures, other spells and then lands, each by mana value and name. It
/// has no heading, comment or blank line, which importers read in different ways.
[[nodiscard]] std::string deck_text(const CardPool& pool, const Deck& deck);

}  // namespace manamill
