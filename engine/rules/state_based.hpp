#pragma once

#include "engine/game/state.hpp"

namespace manamill::rules {

/// Rule 704.3: performs all state-based actions that apply, as one event. True if any did.
bool apply_state_based_actions(State& state);

/// Ends the game: a draw if both lose (rule 104.4a).
void lose_game(State& state, bool first_seat, bool second_seat);

}  // namespace manamill::rules
