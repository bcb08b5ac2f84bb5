#pragma once

// Rule 103.5: opening hands and the London mulligan.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Shuffles the player's hand into their library and draws seven cards.
void deal_hand(State& state, Player player);

/// Task::Mulligans. A player who keeps then puts cards on the bottom, one for each mulligan.
bool take_mulligans(State& state);

}  // namespace manamill::rules
