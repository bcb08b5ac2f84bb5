#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "learner/training/samples.hpp"

namespace manamill::learning {

using Indices = std::vector<std::int64_t>;

/// Weighted words, one bag after another.
struct Bags {
  Indices words;
  std::vector<float> weights;
  Indices starts;
};

/// Samples as the arrays that LibTorch takes. Each is padded to the most tokens and options among
/// them; "rows" count the tokens of all samples, padding included.
struct Batch {
  std::int64_t samples = 0;
  std::int64_t tokens = 0;
  std::int64_t options = 0;

  Bags bags;                      ///< One for each row, then one for each real option.
  std::vector<float> token_mask;  ///< [sample][token]: 0, or kMasked for padding.
  Indices relation_words;
  Indices relation_cells;  ///< Places in [sample][token][token].

  // For each real option.
  Indices option_rows;   ///< Three each: what it points at, the subject, and the decision.
  Indices option_heads;  ///< Words.
  Indices option_cells;  ///< Places in [sample][option].

  std::vector<float> policy;  ///< [sample][option]
  Indices choices;
  std::vector<float> advantages;
  std::vector<float> targets;

  /// A score that softmax turns to 0.
  static constexpr float kMasked = -1e9F;
};

[[nodiscard]] Batch make_batch(std::span<const Sample> samples);

}  // namespace manamill::learning
