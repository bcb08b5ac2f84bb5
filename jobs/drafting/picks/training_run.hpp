#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "jobs/drafting/picks/training_plan.hpp"
#include "learner/draft/accuracy.hpp"
#include "learner/draft/ensemble_trainer.hpp"

namespace manamill {

/// Trains a draft model in the open run, from its checkpoint if it has one. The checkpoint is the
/// record: the model and the metrics are written from it.
class TrainingRun {
 public:
  /// The arguments must outlast it.
  TrainingRun(Job& job, const PickTable& table, const TrainingPlan& plan);

  /// Trains to the plan's last epoch, and writes the results. False if a signal stopped it.
  [[nodiscard]] bool train();

  [[nodiscard]] std::filesystem::path model_path() const { return folder_ / "model.h5"; }
  [[nodiscard]] std::filesystem::path weights_path() const { return folder_ / "weights.json"; }
  [[nodiscard]] std::uint64_t epochs() const { return metrics_.size(); }
  /// Spent on steps, over all jobs.
  [[nodiscard]] double seconds() const { return seconds_; }
  [[nodiscard]] double picks_per_second() const;
  /// Of the written model on the validation drafts, if there are any.
  [[nodiscard]] const std::optional<picking::Accuracy>& accuracy() const { return accuracy_; }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] std::uint64_t picks_after(std::uint64_t steps) const;
  void restore();
  void validate();
  void end_epoch();
  void save_checkpoint() const;
  void publish() const;

  Job* job_;
  const PickTable* table_;
  const TrainingPlan* plan_;
  std::filesystem::path folder_;
  std::uint64_t epoch_picks_;
  picking::EnsembleTrainer trainer_;
  std::vector<std::string> metrics_;  ///< A line of JSON for each epoch.
  std::optional<picking::Accuracy> accuracy_;
  double seconds_ = 0;
};

}  // namespace manamill
