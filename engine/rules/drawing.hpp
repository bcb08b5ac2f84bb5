#pragma once

// Rule 121: drawing cards.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Draws at once; or, while an effect may replace draws, leaves them to Task::Draw.
void draw_cards(State& state, Player player, int count);

[[nodiscard]] inline bool has_draws_pending(const State& state) {
  return state.drawing || state.players[0].draws_owed > 0 || state.players[1].draws_owed > 0;
}

/// Task::Draw: takes one owed draw through its replacement effects.
bool continue_drawing(State& state);

}  // namespace manamill::rules
