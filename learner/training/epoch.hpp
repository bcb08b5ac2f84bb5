#pragma once

#include "learner/training/training.hpp"

namespace manamill::learning {

/// A new model and an optimiser without history, which the backend then holds too.
[[nodiscard]] Checkpoint first_checkpoint(Backend& backend, StoredModel model);

/// The trajectories of an epoch's shards, in an order that doesn't depend on who played what.
/// Throws Error unless `actor` played them. For a search's games it has no weights.
[[nodiscard]] std::vector<Trajectory> read_epoch(const std::vector<std::filesystem::path>& shards,
                                                 std::span<const std::string> words,
                                                 const StoredModel& actor);

/// As `train`, and takes the checkpoint, which the backend holds, one epoch on.
[[nodiscard]] std::optional<TrainingReport> train_epoch(Backend& backend, Checkpoint& checkpoint,
                                                        std::span<const Trajectory> trajectories,
                                                        const UpdateSettings& update,
                                                        const TrainingRun& run);

}  // namespace manamill::learning
