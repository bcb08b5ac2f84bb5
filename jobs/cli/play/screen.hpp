#pragma once

// What the terminal shows. All of it is made from the person's View and the choices made in the
// open, so it can't give a hidden card away.

#include <string>

#include "engine/game/view.hpp"

namespace manamill::playing {

[[nodiscard]] std::string board_text(const View& view);

/// A card in full.
[[nodiscard]] std::string card_text(const CardText& card);

/// Whole lines on what `me` sees of one step of the game.
[[nodiscard]] std::string news_text(const Game& before, const Option& taken, const Game& after,
                                    Player me);

}  // namespace manamill::playing
