#pragma once

// Rules 506 to 511: combat.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Rule 508.1c: whether no restriction stops the creature from attacking.
[[nodiscard]] bool may_attack(const State& state, ObjectId creature);
/// Rule 509.1b: whether no restriction on the pair stops the block.
[[nodiscard]] bool may_block(const State& state, ObjectId blocker, ObjectId attacker);

// The turn-based actions. Each returns false while it waits for a decision.
bool declare_attackers(State& state);
bool declare_blockers(State& state);
bool deal_combat_damage(State& state);

/// Rule 510.4.
[[nodiscard]] bool has_first_strikers(const State& state);

/// Rule 511.3. True if there was an attack.
bool end_combat(State& state);

}  // namespace manamill::rules
