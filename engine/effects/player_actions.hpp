#pragma once

// What a player carries out. Those with a result give false while they wait for a decision.

#include <optional>

#include "engine/state/state.hpp"

namespace manamill::rules {

void create_tokens(State& state, CardId token, int count, Player player);
bool draw(State& state, Frame& frame, const Instruction& instruction, Player player);
void exchange_life(State& state, const Frame& frame, const Instruction& instruction, Player player);
void add_extra_turn(State& state, Player player);
void add_extra_combat(State& state);
bool add_mana(State& state, const Frame& frame, const Instruction& instruction, Player player);

/// What an Op::PayMana or Op::PayCostOf asks for; nothing if it can't be paid at all (rule 118.6).
[[nodiscard]] std::optional<ManaCost> mana_to_pay(const State& state, const Frame& frame,
                                                  const Instruction& instruction, Player player);

}  // namespace manamill::rules
