#pragma once

#include "jobs/run/epochs/epochs.hpp"
#include "jobs/training/acting.hpp"
#include "learner/training/training.hpp"

namespace manamill {

/// Rank 0's part: it learns from sealed shards, and keeps model.h5, metrics.jsonl and pool/.
class PpoLearner final : public Learner {
 public:
  /// Loads LibTorch, and writes nothing yet. Throws Error if the device is missing.
  PpoLearner(const SelfplaySetup& setup, const learning::DeviceChoice& device);

  /// Takes up the checkpoint of the open run, or starts a new model. Throws Error for a damaged
  /// file.
  void take_up();
  void begin() override;
  void check_shard(const ShardReader& shard, std::uint64_t epoch) const override;

  [[nodiscard]] std::string device() const { return learning::device_name(*backend_); }
  [[nodiscard]] const Checkpoint& checkpoint() const { return checkpoint_; }

  [[nodiscard]] std::uint64_t learnt() const override { return checkpoint_.epochs; }
  [[nodiscard]] std::uint64_t needs(std::uint64_t epoch) const override {
    return plan_->searches(epoch) ? 0 : plan_->version_for(epoch);
  }
  [[nodiscard]] IndexRange games_of(std::uint64_t epoch) const override {
    return plan_->games_of(epoch);
  }
  [[nodiscard]] Bytes weights(std::uint64_t epoch) const override;
  [[nodiscard]] std::optional<std::string> learn(const std::vector<std::filesystem::path>& shards,
                                                 double games_per_second,
                                                 std::function<bool()> abandoned) override;

 private:
  /// The weights that play a PPO epoch, which must be the present or the previous ones.
  [[nodiscard]] const std::vector<float>& weights_for(std::uint64_t epoch) const;
  [[nodiscard]] std::filesystem::path pool_file(std::uint64_t version) const;
  [[nodiscard]] StoredModel pooled_model(std::uint64_t version) const;
  /// The plan's past opponent for the epoch, unless its file is missing.
  [[nodiscard]] std::optional<std::uint64_t> opponent_of(std::uint64_t epoch) const;
  /// What has played an epoch whose weights are the present or the previous ones.
  [[nodiscard]] StoredModel actor_of(std::uint64_t epoch) const;
  [[nodiscard]] learning::UpdateSettings update_for(std::uint64_t epoch) const;

  const SelfplaySetup* setup_;
  const SelfplayPlan* plan_;
  std::shared_ptr<const learning::Vocabulary> vocabulary_;
  std::filesystem::path out_;
  std::uint64_t job_seed_;
  std::uint64_t seed_;
  int threads_;
  ModelShape shape_;
  std::unique_ptr<learning::Backend> backend_;
  Checkpoint checkpoint_;
};

[[nodiscard]] std::filesystem::path model_of_run(const std::filesystem::path& run);

}  // namespace manamill
