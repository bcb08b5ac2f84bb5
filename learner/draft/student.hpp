#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "learner/draft/design.hpp"

namespace manamill::picking {

/// What there is to learn from, and how. It must outlast its students.
struct Course {
  Course(const Design& design, const PickTable& table, std::span<const std::uint32_t> drafts,
         const Habits& habits);

  const Design* design;
  const PickTable* table;
  Habits habits;
  std::vector<std::uint32_t> lessons;  ///< Drafts or rows, as the habits ask.
  std::uint64_t picks = 0;
  std::uint64_t epoch_steps = 0;
};

/// Sums over the picks that a student has learnt from, each scored before it was learnt.
struct Marks {
  std::uint64_t picks = 0;
  std::uint64_t hits = 0;
  double loss = 0;
};

/// One network in training. Each step depends on the seed, its number and the state alone.
class Student {
 public:
  /// All that a checkpoint needs.
  struct State {
    AlignedFloats weights;
    AlignedFloats first_moment;
    AlignedFloats second_moment;
    AlignedFloats average;  ///< Of the recent weights. This is what picks.
    Marks marks;            ///< Of the current epoch.
  };

  Student(const Course& course, std::uint64_t seed);

  /// Steps count from 0 over all epochs, and are taken in order.
  void take_step(std::uint64_t step);

  [[nodiscard]] State& state() { return state_; }
  [[nodiscard]] const State& state() const { return state_; }

 private:
  void study_batch(std::uint64_t seed);
  void descend(std::uint64_t step);

  const Course* course_;
  std::uint64_t seed_;
  State state_;
  AlignedFloats gradient_;
  std::vector<std::uint32_t> order_;  ///< Of the lessons in `ordered_epoch_`.
  std::uint64_t ordered_epoch_ = UINT64_MAX;
  PickBatch batch_;
  Tape tape_;
};

}  // namespace manamill::picking
