#pragma once

#include "engine/state/state.hpp"

namespace manamill::rules {

enum class Progress : std::uint8_t { Waiting, Next, Jump };

/// Does what one instruction of the resolving frame says, or as much as it can without an answer.
Progress execute(State& state, Frame& frame, const Instruction& instruction);

}  // namespace manamill::rules
