#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "learner/training/backend.hpp"

namespace manamill::learning {

/// How one epoch's samples are learnt.
struct UpdateSettings {
  Objective objective;
  double rate = 0;
  float lambda = 0;
  int passes = 1;
  std::size_t minibatch = 0;
};

/// The defaults for the warm start, of which that share is over, and for the network's own games
/// once it has learnt from so many of them.
[[nodiscard]] UpdateSettings distillation_update(const ModelShape& shape, double progress);
[[nodiscard]] UpdateSettings ppo_update(const ModelShape& shape, std::uint64_t games);
[[nodiscard]] UpdateSettings guided_update(const ModelShape& shape, std::uint64_t games);

/// Means over an epoch's samples, each measured just before the step that learnt from it.
struct TrainingReport {
  std::uint64_t samples = 0;
  double policy_loss = 0;
  double value_loss = 0;
  double q_loss = 0;
  double entropy = 0;
  double kl = 0;
  double clip_fraction = 0;
  double explained_variance = 0;
  double gradient_norm = 0;
};

struct TrainingRun {
  std::uint64_t seed = 0;
  int threads = 1;                    ///< They change the speed, never the result.
  std::function<bool()> abandoned{};  ///< Asked before each step.
};

/// Trains the backend's model on the trajectories. Gives nothing if it was abandoned halfway.
/// Throws Error when a loss or a gradient is not finite.
[[nodiscard]] std::optional<TrainingReport> train(Backend& backend,
                                                  std::span<const Trajectory> trajectories,
                                                  const UpdateSettings& update,
                                                  const TrainingRun& run);

}  // namespace manamill::learning
