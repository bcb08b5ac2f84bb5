#include "learner/training/epoch.hpp"

#include "engine/core/abandonment.hpp"
#include "io/shards/shard_reader.hpp"
#include "learner/trajectories/trajectory_group.hpp"

namespace manamill::learning {
namespace {

/// A shard of an earlier release has the fingerprint of the weights in that release's words.
bool has_played(const StoredModel& actor, const hdf5::Group& shard,
                std::span<const std::string> words) {
  const std::string stored = load_trajectory_source(shard).weights;
  if (actor.weights.empty()) return stored.empty();
  return stored == weights_fingerprint(actor.weights) ||
         stored == weights_fingerprint(reworded(actor.weights, actor.shape.width, words,
                                                load_trajectory_words(shard)));
}

}  // namespace

Checkpoint first_checkpoint(Backend& backend, StoredModel model) {
  const std::vector<float> zeros(model.weights.size());
  Checkpoint checkpoint{std::move(model), {zeros, zeros}};
  backend.load(checkpoint.model.weights, checkpoint.optimiser);
  // The backend has zeroed what an ablation does without.
  backend.save(checkpoint.model.weights, checkpoint.optimiser);
  checkpoint.previous = checkpoint.model.weights;
  return checkpoint;
}

void require_learnable(const ShardReader& shard, std::span<const std::string> words,
                       const StoredModel* actor) {
  const auto refusal = [&](const std::string& cause) {
    return Error::bad_input(shard.path().string() + ": " + cause +
                            "; restore the latest model.h5, or move this shard and the later ones "
                            "away to have their games played again");
  };
  if (!has_trajectories(shard.root())) {
    throw refusal("has been pruned, so model.h5 is older than the run or missing");
  }
  if (actor && !has_played(*actor, shard.root(), words)) {
    throw refusal("was played with other weights than model.h5 has for its epoch");
  }
}

std::vector<Trajectory> read_epoch(const std::vector<std::filesystem::path>& shards,
                                   std::span<const std::string> words, const StoredModel& actor) {
  std::vector<Trajectory> all;
  for (const std::filesystem::path& path : shards) {
    throw_if_abandoned();
    const ShardReader shard(path);
    require_learnable(shard, words, &actor);
    std::ranges::move(load_trajectories(shard.root(), words), std::back_inserter(all));
  }
  std::ranges::sort(all, {}, [](const Trajectory& one) { return std::pair(one.game, one.seat); });
  return all;
}

std::optional<TrainingReport> train_epoch(Backend& backend, Checkpoint& checkpoint,
                                          std::span<const Trajectory> trajectories,
                                          const UpdateSettings& update, const TrainingRun& run) {
  const std::optional<TrainingReport> report = train(backend, trajectories, update, run);
  if (!report) return std::nullopt;
  checkpoint.previous = checkpoint.model.weights;
  backend.save(checkpoint.model.weights, checkpoint.optimiser);
  ++checkpoint.epochs;
  checkpoint.samples += report->samples;
  return report;
}

}  // namespace manamill::learning
