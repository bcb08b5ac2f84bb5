#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Rules 704.5a and b.
[[nodiscard]] inline bool has_lost(const PlayerState& player) {
  return player.life <= 0 || player.drew_from_nothing;
}

[[nodiscard]] inline bool may_need_state_based_actions(const State& state) {
  return state.unchecked.any() || has_lost(state.players[0]) || has_lost(state.players[1]);
}

/// Rule 704.3: performs all state-based actions that apply, as one event. True if any did.
bool apply_state_based_actions(State& state);

/// Ends the game: a draw if both lose (rule 104.4a).
void lose_game(State& state, bool first_seat, bool second_seat);

}  // namespace manamill::rules
