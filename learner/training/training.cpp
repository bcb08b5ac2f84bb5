#include "learner/training/training.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "engine/core/random.hpp"

namespace manamill::learning {
namespace {

constexpr double kMaxGradientNorm = 1;
/// On a CPU, this many samples of like length need little padding and stay in the cache.
constexpr std::size_t kSliceSamples = 64;

/// Wider networks take smaller steps from larger minibatches.
double scale_of(const ModelShape& shape) {
  return std::max(static_cast<double>(shape.width) / 32, 1.0);
}

struct StepResult {
  Losses losses;
  double gradient_norm = 0;
};

StepResult take_step(Backend& backend, std::span<Sample> samples, const Recipe& recipe) {
  std::ranges::stable_sort(samples, {}, [](const Sample& one) { return one.move->seen.tokens(); });
  const std::size_t size = backend.device() == "cpu" ? kSliceSamples : samples.size();
  std::vector<Losses> slices((samples.size() + size - 1) / size);
  backend.begin_step(slices.size());
  tbb::parallel_for(std::size_t{0}, slices.size(), [&](std::size_t slice) {
    const std::span<Sample> rest = samples.subspan(slice * size);
    const Batch batch = make_batch(rest.first(std::min(size, rest.size())));
    slices[slice] = backend.differentiate(slice, batch, recipe.objective);
  });
  StepResult result;
  for (const Losses& losses : slices) result.losses += losses;
  result.gradient_norm = backend.finish_step(samples.size(), recipe.rate, kMaxGradientNorm);
  if (!std::isfinite(result.losses.policy + result.losses.value + result.gradient_norm)) {
    throw Error::fault("the loss is not finite; the last good checkpoint is kept");
  }
  return result;
}

TrainingReport summarise(const Losses& total, std::span<const Sample> samples, double mean_norm) {
  const double bias = total.value_error / total.samples;
  const double unexplained = total.value / total.samples - bias * bias;
  const double variance = variance_of(samples, &Sample::target);
  return {.samples = samples.size(),
          .policy_loss = total.policy / total.samples,
          .value_loss = total.value / total.samples,
          .entropy = total.entropy / total.samples,
          .kl = total.kl / total.samples,
          .clip_fraction = total.clipped / total.samples,
          .explained_variance = variance > 0 ? 1 - unexplained / variance : 0,
          .gradient_norm = mean_norm};
}

}  // namespace

Recipe distillation_recipe(const ModelShape& shape) {
  return {.objective = {.value_weight = 0.5F},
          .rate = 3e-3 / scale_of(shape),
          .lambda = 0.9F,
          .passes = 1,
          .minibatch = static_cast<std::size_t>(128 * scale_of(shape))};
}

Recipe ppo_recipe(const ModelShape& shape) {
  return {.objective = {.ppo = true, .clip = 0.2F, .value_weight = 0.5F, .entropy_weight = 0.01F},
          .rate = 5e-4 / scale_of(shape),
          .lambda = 0.9F,
          .passes = 1,
          .minibatch = static_cast<std::size_t>(512 * scale_of(shape))};
}

std::optional<TrainingReport> train(Backend& backend, std::span<const Trajectory> trajectories,
                                    const Recipe& recipe, const TrainingRun& run) {
  std::vector<Sample> samples = estimate_advantages(trajectories, recipe.lambda);
  if (samples.empty()) return TrainingReport{};
  standardise_advantages(samples);
  const std::size_t steps = (samples.size() + recipe.minibatch - 1) / recipe.minibatch;
  tbb::task_arena arena(run.threads);
  Random random(run.seed);
  Losses total;
  double norms = 0;
  for (int pass = 0; pass < recipe.passes; ++pass) {
    random.shuffle(std::span(samples));
    for (std::size_t step = 0; step < steps; ++step) {
      if (run.abandoned && run.abandoned()) return std::nullopt;
      const std::size_t begin = samples.size() * step / steps;
      const std::size_t end = samples.size() * (step + 1) / steps;
      const StepResult result = arena.execute([&] {
        return take_step(backend, std::span(samples).subspan(begin, end - begin), recipe);
      });
      total += result.losses;
      norms += result.gradient_norm;
    }
  }
  return summarise(total, samples, norms / static_cast<double>(steps * recipe.passes));
}

}  // namespace manamill::learning
