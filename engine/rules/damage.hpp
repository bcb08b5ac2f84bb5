#pragma once

// Rules 120 and 615: damage, and its prevention and redirection.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Starts an event in which any amount of damage is dealt at the same time.
inline void begin_damage(State& state) {
  if (!state.interrupted || state.damage.empty()) state.batch = state.waiting;
}

/// Deals the damage at once; or, if a shield may change it, leaves it to Task::Damage.
void deal_damage(State& state, const PendingDamage& damage);

/// How many points of such damage the shields in force would prevent or redirect; kLargestNumber
/// for any amount.
[[nodiscard]] int stoppable_damage(const State& state, const PendingDamage& damage);

/// Adds to the pending damage without starting Task::Damage.
void hold_damage(State& state, const PendingDamage& damage);

/// Task::Damage: applies one shield to the first pending damage, or deals it.
bool continue_damage(State& state);

void change_life(State& state, Player player, int change);

}  // namespace manamill::rules
