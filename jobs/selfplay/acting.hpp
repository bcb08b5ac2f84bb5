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
  std::shared_ptr<const learning::Lexicon> lexicon;
};

/// Plays games of an epoch on the actor ranks, each of which seals its own into one shard. Only
/// rank 0's `games` count. `network` is null in a search epoch. Every rank must call it. Gives the
/// number played, which falls short after a stop signal.
std::uint64_t play_epoch(const SelfplayJob& job, std::uint64_t epoch, IndexSet games,
                         const std::shared_ptr<const learning::Network>& network);

}  // namespace manamill
