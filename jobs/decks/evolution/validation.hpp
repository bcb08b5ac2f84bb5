#pragma once

#include "jobs/decks/evolution/match_runner.hpp"
#include "jobs/decks/evolution/plan.hpp"

namespace manamill::evolution {

/// Decks to score against the opponents, on seeds that played no part in choosing them.
struct Validation {
  std::vector<Deck> decks;
  std::uint64_t generation = 0;  ///< The one that they come from.
  std::uint32_t bot = 0;         ///< A place in the lineup.
  std::uint64_t games = 0;       ///< For each deck, shared evenly among the opponents.
};

/// An array with each deck's figures, overall and by opponent; or nothing if the job is stopped.
[[nodiscard]] std::optional<Json> validate(const Job& job, const Plan& plan, MatchRunner& runner,
                                           const Validation& validation);

}  // namespace manamill::evolution
