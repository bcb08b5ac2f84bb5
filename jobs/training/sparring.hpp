#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "jobs/training/acting.hpp"

namespace manamill {

/// A network's scores against the fixed bots.
struct SparringScores {
  double random = 0;
  double greedy = 0;
};

/// Plays that many mirror games against each bot on this rank alone, taking the job's decks in
/// turn. Every call has the same seeds, so that the scores of a run's epochs compare.
/// Nothing once `abandoned` says so; any thread may ask it.
[[nodiscard]] std::optional<SparringScores> spar(const SelfplaySetup& setup,
                                                 const StoredModel& model, std::uint64_t games,
                                                 int threads,
                                                 const std::function<bool()>& abandoned);

}  // namespace manamill
