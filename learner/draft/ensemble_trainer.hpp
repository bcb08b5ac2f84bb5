#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "io/hdf5/group.hpp"
#include "learner/draft/draft_model.hpp"
#include "learner/draft/trainer.hpp"

namespace manamill::picking {

/// Trains a model's networks side by side, each on one thread with a seed of its own. Neither the
/// threads nor where the training is broken off affect the result.
class EnsembleTrainer {
 public:
  /// The table must outlast it. `drafts`, which are those to learn from, must not be empty.
  EnsembleTrainer(const Shape& shape, std::size_t networks, const PickTable& table,
                  std::span<const std::uint32_t> drafts, std::uint64_t seed);
  EnsembleTrainer(const EnsembleTrainer&) = delete;
  EnsembleTrainer& operator=(const EnsembleTrainer&) = delete;
  ~EnsembleTrainer() = default;

  /// Takes that many steps, or those that are left of the epoch. Throws Error if the loss is no
  /// longer finite.
  void advance(std::uint64_t steps, int threads);

  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::uint64_t epoch_steps() const { return task_.epoch_steps; }
  /// Of all networks, in the latest epoch so far.
  [[nodiscard]] TrainingSums sums() const;
  [[nodiscard]] DraftModel model() const;

  void store(hdf5::Group& group) const;
  /// From what a trainer with the same arguments has stored.
  void restore(const hdf5::Group& group);

 private:
  Shape shape_;
  std::shared_ptr<const Design> design_;
  TrainingTask task_;
  std::vector<Trainer> trainers_;
  std::uint64_t steps_ = 0;
};

}  // namespace manamill::picking
