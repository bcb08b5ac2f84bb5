#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "jobs/decks/evolution/match_runner.hpp"
#include "jobs/decks/evolution/plan.hpp"

namespace manamill::evolution {

/// All that the rest of a run depends on. Number 0, without decks, comes before the first.
struct Generation {
  std::uint64_t number = 0;
  std::uint64_t games = 0;   ///< Of this generation and all before it.
  std::uint64_t digest = 0;  ///< A hash of those games.
  Field ranked{};
  CardRatings ratings{};
};

/// Breeds the generation after `last` and ranks it by games. Gives nothing if the job is stopped.
[[nodiscard]] std::optional<Generation> play_generation(
    const Plan& plan, MatchRunner& runner, const Generation& last,
    const std::function<void(std::uint64_t done)>& tick);

}  // namespace manamill::evolution
