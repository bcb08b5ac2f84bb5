#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/json/json.hpp"
#include "jobs/cli/flags.hpp"
#include "learner/draft/design.hpp"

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

class TrainingFlags {
 public:
  void declare(FlagSet& flags);

  /// Throws Error for flags that don't go together.
  void check() const;
  /// Fills in the defaults, which depend on the number of picks. Throws Error if none are left.
  [[nodiscard]] TrainingPlan plan_for(const PickTable& table) const;

 private:
  void split(const PickTable& table, TrainingPlan& plan) const;

  std::string kind_ = "context";
  std::optional<std::size_t> archetypes_;
  std::optional<std::size_t> width_;
  std::optional<std::size_t> layers_;
  bool unmasked_ = false;
  std::optional<std::size_t> networks_;
  std::optional<std::uint64_t> epochs_;
  double holdout_ = 0;
  std::optional<double> validation_;
};

}  // namespace manamill
