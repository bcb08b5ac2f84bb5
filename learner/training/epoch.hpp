#pragma once

#include "io/shards/shard_reader.hpp"
#include "learner/training/training.hpp"

namespace manamill::learning {

/// A new model and an optimiser without history, which the backend then holds too.
[[nodiscard]] Checkpoint first_checkpoint(Backend& backend, StoredModel model);

/// Throws Error, which says how to go on, unless the shard has trajectories and, if an `actor` is
/// given, that one played them. For a search's games it has no weights.
void require_learnable(const ShardReader& shard, std::span<const std::string> words,
                       const StoredModel* actor);

/// The trajectories of an epoch's shards, in an order that doesn't depend on who played what.
/// Each shard must be learnable.
[[nodiscard]] std::vector<Trajectory> read_epoch(const std::vector<std::filesystem::path>& shards,
                                                 std::span<const std::string> words,
                                                 const StoredModel& actor);

/// As `train`, and takes the checkpoint, which the backend holds, one epoch on.
[[nodiscard]] std::optional<TrainingReport> train_epoch(Backend& backend, Checkpoint& checkpoint,
                                                        std::span<const Trajectory> trajectories,
                                                        const UpdateSettings& update,
                                                        const TrainingRun& run);

}  // namespace manamill::learning
