#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "learner/draft/design.hpp"

namespace manamill::picking {

/// What there is to learn from, and how. It must outlast its trainers.
struct TrainingTask {
  TrainingTask(const Design& design, const PickTable& table, std::span<const std::uint32_t> drafts,
               const Hyperparameters& hyperparameters);

  const Design* design;
  const PickTable* table;
  Hyperparameters hyperparameters;
  std::vector<std::uint32_t> lessons;  ///< Drafts or rows, as the hyperparameters ask.
  std::uint64_t picks = 0;
  std::uint64_t epoch_steps = 0;
};

/// Sums over the picks that a trainer has learnt from, each scored before it was learnt.
struct TrainingSums {
  std::uint64_t picks = 0;
  std::uint64_t hits = 0;
  double loss = 0;
};

/// One network in training. Each step depends on the seed, its number and the state alone.
class Trainer {
 public:
  /// All that a checkpoint needs.
  struct State {
    AlignedFloats weights;
    AlignedFloats first_moment;
    AlignedFloats second_moment;
    AlignedFloats average;  ///< Of the recent weights. This is what picks.
    TrainingSums sums;      ///< Of the current epoch.
  };

  Trainer(const TrainingTask& task, std::uint64_t seed);

  /// Steps count from 0 over all epochs, and are taken in order.
  void take_step(std::uint64_t step);

  [[nodiscard]] State& state() { return state_; }
  [[nodiscard]] const State& state() const { return state_; }

 private:
  void study_batch(std::uint64_t seed);
  void descend(std::uint64_t step);

  const TrainingTask* task_;
  std::uint64_t seed_;
  State state_;
  AlignedFloats gradient_;
  std::vector<std::uint32_t> order_;  ///< Of the lessons in `ordered_epoch_`.
  std::uint64_t ordered_epoch_ = UINT64_MAX;
  PickBatch batch_;
  Tape tape_;
};

}  // namespace manamill::picking
