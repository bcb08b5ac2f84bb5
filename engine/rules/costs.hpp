#pragma once

// Rules 601.2 and 602.2: whether a spell or ability that is begun can be finished.

#include "engine/rules/mana_solver.hpp"

namespace manamill::rules {

/// X is at most this, so that its values fit one decision.
inline constexpr int kLargestX = 120;

/// Rule 601.2f: the card's mana cost with all increases, if that player cast it.
[[nodiscard]] ManaCost casting_cost(const State& state, ObjectId card, Player caster);

/// The cost with each {X} written out, in the colour `x_color` if there is one.
[[nodiscard]] ManaCost with_x(ManaCost cost, int x, ManaMask x_color = 0);

/// The mana that the entry costs, at its value of X.
[[nodiscard]] ManaCost mana_cost_of(const State& state, const StackEntry& entry);

/// The objects that can be the next to pay the entry's Cost::payment, besides those `chosen`.
[[nodiscard]] ObjectSet payable_objects(const State& state, const ManaSolver& solver,
                                        const StackEntry& entry, const ObjectSet& chosen);

/// Whether all costs can be paid at the entry's value of X. Its source's own state is not looked
/// at.
[[nodiscard]] bool can_afford(const State& state, const ManaSolver& solver,
                              const StackEntry& entry);

/// Whether some value of X makes the entry affordable and gives it targets.
[[nodiscard]] bool can_finish(const State& state, const ManaSolver& solver, StackEntry entry);

}  // namespace manamill::rules
