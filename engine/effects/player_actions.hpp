#pragma once

// Instructions that a player carries out. Each returns false while it waits for a decision.

#include <optional>

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Op::Create, and Op::Draw to Op::ExtraCombat but for LoseGame.
bool act_as_player(State& state, Frame& frame, const Instruction& instruction, Player player);

/// Op::AddMana.
bool add_mana(State& state, const Frame& frame, const Instruction& instruction, Player player);

/// What an Op::PayMana or Op::PayCostOf asks for; nothing if it can't be paid at all (rule 118.6).
[[nodiscard]] std::optional<ManaCost> mana_to_pay(const State& state, const Frame& frame,
                                                  const Instruction& instruction, Player player);

}  // namespace manamill::rules
