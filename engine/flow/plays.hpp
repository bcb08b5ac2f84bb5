#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Rule 307.1.
[[nodiscard]] inline bool has_sorcery_timing(const State& state, Player player) {
  return player == state.active && state.in_main_phase() && state.stack.empty();
}

/// Offers every land, spell and ability that the player, holding priority, can play to the end.
void offer_plays(State& state, Player player);

}  // namespace manamill::rules
