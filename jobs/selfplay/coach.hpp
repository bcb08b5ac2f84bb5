#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "jobs/selfplay/acting.hpp"
#include "jobs/selfplay/epoch_shards.hpp"
#include "jobs/selfplay/metrics.hpp"
#include "learner/training/torch_module.hpp"

namespace manamill {

/// Rank 0's part: it learns from sealed shards, and keeps model.h5 and metrics.jsonl.
class Coach {
 public:
  /// Loads LibTorch, and writes nothing yet. Throws Error if the device is missing.
  Coach(const SelfplayJob& job, const learning::DeviceChoice& device);

  /// Takes up the checkpoint of the open run, or starts a new model.
  void begin();

  [[nodiscard]] const Checkpoint& checkpoint() const { return checkpoint_; }
  /// The weights that play a PPO epoch, which must be the present or the previous ones.
  [[nodiscard]] const std::vector<float>& weights_for(std::uint64_t epoch) const;
  /// The training time of this job and the earlier ones.
  [[nodiscard]] double seconds() const;

  /// Learns from the next epoch, and saves. Once `abandoned` says so it gives nothing, and is of no
  /// more use. Any one thread may call it, while others call only `seconds`.
  [[nodiscard]] std::optional<EpochMetrics> learn(const EpochShards& shards,
                                                  double games_per_second,
                                                  std::function<bool()> abandoned);

 private:
  [[nodiscard]] learning::Recipe recipe_for(std::uint64_t epoch) const;

  const SelfplayPlan* plan_;
  std::shared_ptr<const learning::Lexicon> lexicon_;
  std::filesystem::path out_;
  std::uint64_t seed_;
  int threads_;
  ModelShape shape_;
  std::unique_ptr<learning::Backend> backend_;
  Checkpoint checkpoint_;
  double earlier_seconds_ = 0;
  std::chrono::steady_clock::time_point start_;
};

[[nodiscard]] std::filesystem::path model_of_run(const std::filesystem::path& run);

}  // namespace manamill
