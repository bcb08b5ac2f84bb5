#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/picks/draft_model_file.hpp"
#include "learner/draft/design.hpp"

namespace manamill::picking {

inline constexpr std::size_t kMostNetworks = 64;

/// Networks of one shape, which vote with the mean of their chances.
struct DraftModel {
  std::vector<std::string> cards;
  Shape shape;
  std::shared_ptr<const Design> design;
  std::vector<AlignedFloats> networks;

  /// The chance of each of the batch's choices. Any thread may call it.
  [[nodiscard]] std::vector<float> chances(const PickBatch& batch) const;
};

[[nodiscard]] StoredDraftModel to_stored(const DraftModel& model);

/// For the kinds `mlp` and `context`. Throws Error, naming `file`, for another kind, and for arrays
/// that don't fit the settings.
[[nodiscard]] DraftModel from_stored(const StoredDraftModel& stored, const std::string& file);

}  // namespace manamill::picking
