#pragma once

// The parts of instructions. One that returns a bool gives false while it waits for a decision.

#include <optional>

#include "engine/state/state.hpp"

namespace manamill::rules {

// choices.cpp: picking and showing objects.
/// Op::Choose, Op::Look and Op::RevealUntil.
bool choose_or_look(State& state, Frame& frame, const Instruction& instruction, Player player);
bool choose_source(State& state, Frame& frame, const Instruction& instruction);
bool choose_land_type(State& state, Frame& frame);
/// Whether the instruction picks from a library without regard to the order of its cards.
[[nodiscard]] bool is_search(const State& state, const Instruction& instruction);
/// Whether Frame::they could carry out the instruction as a cost.
[[nodiscard]] bool can_do_in_full(const State& state, const Frame& frame,
                                  const Instruction& instruction);

// object_actions.cpp, and putting.cpp for the last.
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

// player_actions.cpp
void create_tokens(State& state, CardId token, int count, Player player);
bool draw(State& state, Frame& frame, const Instruction& instruction, Player player);
void exchange_life(State& state, const Frame& frame, const Instruction& instruction, Player player);
void add_extra_turn(State& state, Player player);
void add_extra_combat(State& state);
bool add_mana(State& state, const Frame& frame, const Instruction& instruction, Player player);
/// What an Op::PayMana or Op::PayCostOf asks for; nothing if it can't be paid at all (rule 118.6).
[[nodiscard]] std::optional<ManaCost> mana_to_pay(const State& state, const Frame& frame,
                                                  const Instruction& instruction, Player player);

// lasting_effects.cpp
/// Rule 611.2: starts the effect of a lasting instruction that is resolving.
void start_lasting_effect(State& state, Frame& frame, const Instruction& instruction);

}  // namespace manamill::rules
