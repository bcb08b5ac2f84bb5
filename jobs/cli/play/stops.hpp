#pragma once

#include "engine/game/view.hpp"

namespace manamill::playing {

/// Whether the top of the stack is the opponent's.
[[nodiscard]] bool faces_a_play(const View& view);

/// Whether a person with priority and something to play would want to be asked here.
[[nodiscard]] bool is_usual_stop(const View& view);

}  // namespace manamill::playing
