#pragma once

#include <cstdint>

#include "jobs/training/acting.hpp"

namespace manamill {

/// A network's scores against the fixed bots.
struct SparringScores {
  double random = 0;
  double greedy = 0;
};

/// Plays that many mirror games against each bot on this rank alone, taking the job's decks in
/// turn. Every call has the same seeds, so that the scores of a run's epochs compare.
[[nodiscard]] SparringScores spar(const SelfplaySetup& setup, const StoredModel& model,
                                  std::uint64_t games, int threads);

}  // namespace manamill
