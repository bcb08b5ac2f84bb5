#pragma once

// Rules 106 and 605: making and spending mana.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// A mana cost, and what else the same payment needs.
struct ManaDemand {
  ObjectSet reserved;  ///< Permanents that will be tapped for another part of the cost.
  ObjectSet doomed;    ///< Permanents that will be sacrificed.
  ManaCost mana;
  int life = 0;
  Player payer = 0;
};

/// Rules 601.2g and h, for a demand that the payer's ManaSolver covers. It asks only under
/// GameOptions::manual_mana. Uses Frame::counter, and leaves it 0.
bool pay_mana(State& state, Frame& frame, const ManaDemand& demand);

/// What follows when a permanent has been tapped for mana: triggered mana, and other triggers.
/// Call it while the permanent is still on the battlefield.
void note_tapped_for_mana(State& state, ObjectId source, Player player);

/// The damage that a mana ability deals to its controller.
void deal_pain(State& state, ObjectId source, Player player);

}  // namespace manamill::rules
