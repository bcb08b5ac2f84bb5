#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Offers the choices for `blocker` after which the creatures still to be asked can complete a
/// legal declaration: one that breaks no restriction and obeys as many requirements as any (rule
/// 509.1c).
void offer_constrained_blocks(State& state, ObjectId blocker);

}  // namespace manamill::rules
