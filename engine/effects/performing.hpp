#pragma once

// What the code of all instructions shares.

#include <algorithm>

#include "engine/rules/last_known.hpp"
#include "engine/rules/selecting.hpp"

namespace manamill::rules {

/// The scope of an instruction while `player` performs it.
[[nodiscard]] inline Scope scope_of(const Frame& frame, const Instruction& instruction,
                                    Player player) {
  Scope scope(frame);
  if (instruction.who.ref != Ref::None && instruction.who.ref != Ref::You) scope.they = player;
  return scope;
}

[[nodiscard]] inline bool performs(const Frame& frame, Player player) {
  return ((frame.performers >> player) & 1U) != 0;
}

[[nodiscard]] inline bool is_first_performer(const State& state, const Frame& frame) {
  return frame.round == 0 || !performs(frame, state.active);
}

/// The instruction's `what` for one performer. Players are left out.
[[nodiscard]] inline ObjectSet objects_for(const State& state, const Frame& frame,
                                           const Instruction& instruction, Player player) {
  const ObjectSet named = select(state, instruction.what, scope_of(frame, instruction, player));
  return follow_moves(state, frame, named) - ObjectSet::of(0) - ObjectSet::of(1);
}

/// The instruction's `what` for all its performers together.
[[nodiscard]] inline ObjectSet objects_of(const State& state, const Frame& frame,
                                          const Instruction& instruction) {
  ObjectSet objects;
  for (Player player = 0; player < kPlayers; ++player) {
    if (performs(frame, player)) objects |= objects_for(state, frame, instruction, player);
  }
  return objects;
}

/// The instruction's `amount`; a negative one counts as 0 (rule 107.1b).
[[nodiscard]] inline int amount_for(const State& state, const Frame& frame,
                                    const Instruction& instruction, Player player) {
  return std::max(evaluate(state, instruction.amount, scope_of(frame, instruction, player)), 0);
}

inline void set_that_many(Frame& frame, int count) {
  frame.entry.that_many = static_cast<std::int16_t>(count);
}

}  // namespace manamill::rules
