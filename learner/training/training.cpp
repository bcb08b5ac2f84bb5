#include "learner/training/training.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "engine/core/random.hpp"
#include "learner/training/differentiator.hpp"

namespace manamill::learning {
namespace {

constexpr double kMaxGradientNorm = 1;
/// The luck of the draw makes gradients noisy, so PPO's rate falls once a run has so many games.
constexpr double kGamesAtFullRate = 50'000;
/// Many games average that luck away, but not the critic's errors. So PPO's returns reach further
/// as a run goes on, and after so many games as far as they ever will.
constexpr double kGamesToLongestReturns = 80'000;

/// Wider networks take smaller steps from larger minibatches.
double scale_of(const ModelShape& shape) {
  return std::max(static_cast<double>(shape.width) / 32, 1.0);
}

TrainingReport summarise(const Losses& total, std::span<const Sample> samples, double mean_norm) {
  const double bias = total.value_error / total.samples;
  const double unexplained = total.value / total.samples - bias * bias;
  const double variance = variance_of(samples, &Sample::target);
  return {.samples = samples.size(),
          .policy_loss = total.policy / total.samples,
          .value_loss = total.value / total.samples,
          .q_loss = total.worth / total.samples,
          .entropy = total.entropy / total.samples,
          .kl = total.kl / total.samples,
          .clip_fraction = total.clipped / total.samples,
          .explained_variance = variance > 0 ? 1 - unexplained / variance : 0,
          .gradient_norm = mean_norm};
}

}  // namespace

UpdateSettings distillation_update(const ModelShape& shape, double progress) {
  return {.objective = {.value_weight = 0.5F, .worth_weight = 0.1F},
          .rate = 3e-3 / scale_of(shape) * (1 - 0.95 * progress),
          .lambda = 0.9F,
          .minibatch = 256};
}

UpdateSettings ppo_update(const ModelShape& shape, std::uint64_t games) {
  const double decay = std::sqrt(1 + static_cast<double>(games) / kGamesAtFullRate);
  const double reach = std::min(static_cast<double>(games) / kGamesToLongestReturns, 1.0);
  return {.objective = {.ppo = true,
                        .clip = 0.2F,
                        .value_weight = 2,
                        .worth_weight = 0.5F,
                        .entropy_weight = 0.02F},
          .rate = 4e-4 / scale_of(shape) / decay,
          .lambda = static_cast<float>(std::lerp(0.8, 0.94, reach)),
          .minibatch = 2048};
}

UpdateSettings guided_update(const ModelShape& shape, std::uint64_t games) {
  // The network's policy is the prior of its next target, so an entropy bonus would add up.
  UpdateSettings update = distillation_update(shape, 1);
  update.rate = ppo_update(shape, games).rate;
  return update;
}

std::optional<TrainingReport> train(Backend& backend, std::span<const Trajectory> trajectories,
                                    const UpdateSettings& update, const TrainingRun& run) {
  std::vector<Sample> samples = estimate_advantages(trajectories, update.lambda);
  if (samples.empty()) return TrainingReport{};
  standardise_advantages(samples);
  const std::size_t steps = (samples.size() + update.minibatch - 1) / update.minibatch;
  const auto minibatch = [&](std::size_t step) {
    const std::size_t begin = samples.size() * std::min(step, steps) / steps;
    const std::size_t end = samples.size() * std::min(step + 1, steps) / steps;
    return std::span(samples).subspan(begin, end - begin);
  };
  const std::unique_ptr<Differentiator> differentiator = suitable_differentiator(backend);
  tbb::task_arena arena(run.threads);
  Random random(run.seed);
  Losses total;
  double norms = 0;
  for (int pass = 0; pass < update.passes; ++pass) {
    random.shuffle(std::span(samples));
    for (std::size_t step = 0; step < steps; ++step) {
      if (run.abandoned && run.abandoned()) return std::nullopt;
      const Losses losses = arena.execute([&] {
        return differentiator->run(minibatch(step), minibatch(step + 1), update.objective);
      });
      const double norm =
          backend.finish_step(minibatch(step).size(), update.rate, kMaxGradientNorm);
      if (!std::isfinite(losses.policy + losses.value + norm)) {
        throw Error::fault("the loss is not finite; the last good checkpoint is kept");
      }
      total += losses;
      norms += norm;
    }
  }
  return summarise(total, samples, norms / static_cast<double>(steps * update.passes));
}

}  // namespace manamill::learning
