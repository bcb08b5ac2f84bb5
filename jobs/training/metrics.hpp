#pragma once

#include <filesystem>
#include <string>

#include "jobs/training/sparring.hpp"
#include "learner/training/training.hpp"

namespace manamill {

/// What is logged of an epoch once it has been learnt.
struct EpochMetrics {
  std::uint64_t epoch = 0;
  learning::TrainingReport training;
  double games_per_second = 0;  ///< 0 if an earlier job played them all.
  double samples_per_second = 0;
  double learner_idle = 0;
  double seconds = 0;                     ///< Since the run began.
  std::optional<std::uint64_t> opponent;  ///< The past version that some games were against.
  std::optional<SparringScores> against;
  std::string played_with;
  std::string weights;
};

/// Cuts the log back to that many epochs, as the checkpoint has them. If that takes more than the
/// one line that a crash may leave, the checkpoint is an old one, and the whole log is kept beside.
void trim_metrics(const Job& job, const std::filesystem::path& file, std::uint64_t epochs);
void append_metrics(const std::filesystem::path& file, const SelfplayPlan& plan,
                    const EpochMetrics& metrics);
void append_metrics_line(const std::filesystem::path& file, const Json& line);

/// One line for people, with the time left.
[[nodiscard]] std::string progress_line(const SelfplayPlan& plan, const EpochMetrics& metrics);

}  // namespace manamill
