#pragma once

#include <memory>

#include "jobs/training/plan.hpp"
#include "learner/network/network.hpp"

namespace manamill {

/// What every rank knows of a self-play job. What it refers to outlives it.
struct SelfplaySetup {
  Job& job;
  const Lineup& lineup;
  const SelfplayPlan& plan;
  std::shared_ptr<const learning::Vocabulary> vocabulary;
};

/// A PlayEpoch. There are no weights in a search epoch. Otherwise those to play with come first,
/// and after them those of the epoch's past opponent, if it has one.
std::uint64_t play_epoch(const SelfplaySetup& setup, std::uint64_t epoch, IndexSet games,
                         const Bytes& weights);

}  // namespace manamill
