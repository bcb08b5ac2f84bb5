#pragma once

#include <memory>

#include "jobs/selfplay/plan.hpp"
#include "learner/network/network.hpp"

namespace manamill {

/// What every rank knows of a self-play job. What it refers to outlives it.
struct SelfplayJob {
  Context& context;
  const Lineup& lineup;
  const SelfplayPlan& plan;
  std::shared_ptr<const learning::Vocabulary> vocabulary;
};

/// A PlayEpoch. The briefing is empty in a search epoch. Otherwise it holds the weights to play
/// with, and after them those of the epoch's past opponent, if it has one.
std::uint64_t play_epoch(const SelfplayJob& job, std::uint64_t epoch, IndexSet games,
                         const Bytes& briefing);

}  // namespace manamill
