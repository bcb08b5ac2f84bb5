#pragma once

#include "jobs/selfplay/coach.hpp"

namespace manamill {

/// Plays and learns until the plan is done, and gives false if a signal stopped it first. In each
/// round the actors play one epoch while rank 0 learns the one before. Every rank must call it;
/// only rank 0 has a coach.
[[nodiscard]] bool run_rounds(const SelfplayJob& job, Coach* coach);

}  // namespace manamill
