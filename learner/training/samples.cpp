#include "learner/training/samples.hpp"

#include <cmath>

namespace manamill::learning {
namespace {

double mean_of(std::span<const Sample> samples, float Sample::*field) {
  double sum = 0;
  for (const Sample& sample : samples) sum += sample.*field;
  return sum / static_cast<double>(samples.size());
}

}  // namespace

std::vector<Sample> estimate_advantages(std::span<const Trajectory> trajectories, float lambda) {
  std::vector<Sample> samples;
  for (const Trajectory& trajectory : trajectories) {
    const std::size_t first = samples.size();
    samples.resize(first + trajectory.moves.size());
    float next_value = trajectory.result;
    float advantage = 0;
    for (std::size_t index = trajectory.moves.size(); index-- > 0;) {
      const Trajectory::Move& move = trajectory.moves[index];
      advantage = next_value - move.value + lambda * advantage;
      samples[first + index] = {&move, advantage, move.value + advantage};
      next_value = move.value;
    }
  }
  return samples;
}

void standardise_advantages(std::span<Sample> samples) {
  const double mean = mean_of(samples, &Sample::advantage);
  const double spread = std::sqrt(variance_of(samples, &Sample::advantage)) + 1e-6;
  for (Sample& sample : samples) {
    sample.advantage = static_cast<float>((sample.advantage - mean) / spread);
  }
}

double variance_of(std::span<const Sample> samples, float Sample::*field) {
  const double mean = mean_of(samples, field);
  double squares = 0;
  for (const Sample& sample : samples) squares += (sample.*field - mean) * (sample.*field - mean);
  return squares / static_cast<double>(samples.size());
}

}  // namespace manamill::learning
