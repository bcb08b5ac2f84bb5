#pragma once

// Games that differ from a given one in what a player can't know, or in how they are asked.

#include <span>

#include "engine/game/view.hpp"

namespace manamill {

/// The opponent's cards that the deciding player couldn't name without the opponent's list: the
/// unseen ones, unless the player is searching them.
[[nodiscard]] ObjectSet unknown_cards(const View& view);

/// The game with other cards in the place of `ids`, which lie in hands and libraries and are none
/// of the pending decision's. There is one of `cards` for each id, in rising order.
[[nodiscard]] Game with_other_cards(const Game& game, const ObjectSet& ids,
                                    std::span<const CardId> cards);

/// A game that waits at priority, as it goes on under other options. It runs to the first decision
/// that those options ask for.
[[nodiscard]] Game asked_again(const Game& game, const GameOptions& options);

}  // namespace manamill
