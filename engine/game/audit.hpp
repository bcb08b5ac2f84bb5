#pragma once

#include <string>

#include "engine/state/state.hpp"

namespace manamill {

/// Checks a state that waits for a decision: every card is in exactly one zone, every cache and
/// index equals its recomputed value, and the options are sound. Returns the first fault, or "".
/// Slow.
[[nodiscard]] std::string audit(const State& state);

}  // namespace manamill
