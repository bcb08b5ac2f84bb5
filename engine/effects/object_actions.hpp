#pragma once

// Instructions that act on objects. Those with a result give false while they wait for a decision.

#include "engine/state/state.hpp"

namespace manamill::rules {

void deal(State& state, Frame& frame, const Instruction& instruction);
void sacrifice(State& state, Frame& frame, const Instruction& instruction);
void discard(State& state, Frame& frame, const ObjectSet& objects);
void counter(State& state, const Frame& frame, const ObjectSet& spells, Place place);
bool retarget(State& state, const Frame& frame, ObjectId spell);
bool tap_or_untap(State& state, Frame& frame, const ObjectSet& permanents);
void regenerate(State& state, const ObjectSet& permanents);
void exchange_control(State& state, const Frame& frame, const ObjectSet& permanents);
bool auction(State& state, Frame& frame, ObjectId prize);
/// `sign` is 1 to place them and -1 to remove them.
void change_counters(State& state, const Frame& frame, const Instruction& instruction, int sign);
bool put_objects(State& state, Frame& frame, const Instruction& instruction, Player player);

}  // namespace manamill::rules
