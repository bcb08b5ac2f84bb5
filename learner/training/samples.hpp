#pragma once

#include <span>
#include <vector>

#include "learner/trajectories/trajectory.hpp"

namespace manamill::learning {

/// A move with what hindsight says of it.
struct Sample {
  const Trajectory::Move* move = nullptr;
  float advantage = 0;
  float target = 0;  ///< For the critic.
};

/// Generalised advantage estimation (Schulman et al., 2016) along each player's own decisions, with
/// no discount and the game's result as the only reward. The samples point into the trajectories.
[[nodiscard]] std::vector<Sample> estimate_advantages(std::span<const Trajectory> trajectories,
                                                      float lambda);

/// Gives the advantages a mean of 0 and a variance of 1.
void standardise_advantages(std::span<Sample> samples);

/// The variance of one field over the samples.
[[nodiscard]] double variance_of(std::span<const Sample> samples, float Sample::*field);

}  // namespace manamill::learning
