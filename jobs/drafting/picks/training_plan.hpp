#pragma once

#include "jobs/drafting/picks/draft_train.hpp"

namespace manamill {

/// What `draft train` is to do with a table of picks.
struct TrainingPlan {
  picking::Shape shape;
  std::size_t networks = 1;
  std::uint64_t epochs = 1;
  double holdout = 0;
  double validation = 0;
  std::vector<std::uint32_t> training_drafts;
  std::vector<std::uint32_t> validation_drafts;

  /// As settings of a run, with a fingerprint of the picks.
  [[nodiscard]] Json settings(const PickTable& table) const;
};

/// The same for the same picks, whichever files hold them.
[[nodiscard]] std::string fingerprint_of_picks(const PickTable& table);

/// Fills in the defaults, which depend on the number of picks. Throws Error if none are left.
[[nodiscard]] TrainingPlan plan_training(const DraftTrainOptions& options, const PickTable& table);

}  // namespace manamill
