#pragma once

#include "jobs/run/limits.hpp"

namespace manamill {

/// When a self-play run ends: at whichever of the two comes first.
struct TrainingBudget {
  std::optional<std::uint64_t> epochs;
  std::optional<double> minutes;

  [[nodiscard]] Limits limits() const {
    return {{"epochs", epochs, 1, 1e6}, {"minutes", minutes, 0.001, 1e6}};
  }
  /// "epochs" for the settings of the run in `out`. Throws Error if the run would have no end.
  [[nodiscard]] std::uint64_t setting(const std::string& command, const std::string& out) const;
  /// Whether to begin that epoch, so long after the run began.
  [[nodiscard]] bool allows(std::uint64_t epoch, double seconds) const {
    return (!epochs || epoch < *epochs) && (epoch == 0 || !minutes || seconds < *minutes * 60);
  }
  /// Once `done` epochs have taken so long.
  [[nodiscard]] double seconds_left(std::uint64_t done, double seconds) const;
};

/// A count among the settings of the run in `out`, if there is one.
[[nodiscard]] std::optional<std::uint64_t> recorded_count(const std::string& out, const char* key);

}  // namespace manamill
