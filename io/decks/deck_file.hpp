#pragma once

#include <string>

#include "engine/decks/deck.hpp"

namespace manamill {

/// The stock deck of that name, or else the deck in that file, named after the file without its
/// extension. Throws Error with file, line and cause, or with the nearest stock deck.
[[nodiscard]] Deck load_deck(const CardPool& pool, const std::string& name_or_path);

}  // namespace manamill
