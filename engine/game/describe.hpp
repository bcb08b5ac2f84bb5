#pragma once

// A game in words, for logs and for people who play.

#include <string>

#include "engine/game/game.hpp"

namespace manamill {

/// "A" or "B" for a player, and otherwise the name of the card or token.
[[nodiscard]] std::string name_of(const State& state, ObjectId id);

/// An option of the pending decision, as a phrase such as "cast Shock" or "block Python with Bog
/// Rats".
[[nodiscard]] std::string describe(const Game& game, const Option& option);

/// A decision as a question about that subject, such as "Attack with Grizzly Bears?".
[[nodiscard]] std::string question(DecisionKind kind, std::string_view subject);

}  // namespace manamill
