#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "learner/training/samples.hpp"

namespace manamill::learning {

using Indices = std::vector<std::int64_t>;

/// A score that softmax turns to 0.
inline constexpr float kMaskedScore = -1e9F;

/// Weighted words, one bag after another.
struct Bags {
  Indices words;
  std::vector<float> weights;
  Indices starts;
};

/// What the heads and the losses need of some samples, as the arrays that LibTorch takes.
struct Labels {
  std::int64_t samples = 0;
  std::int64_t options = 0;  ///< The most that any has.

  // For each real option.
  Indices option_samples;
  Indices option_cells;  ///< Places in [sample][option].

  std::vector<float> policy;  ///< [sample][option]
  Indices chosen;             ///< Places among the real options.
  Indices chosen_cells;
  std::vector<float> advantages;
  std::vector<float> targets;
};

/// The same with the layers' inputs. Each sample is padded to the most tokens among them; "rows"
/// count the tokens of all samples, padding included.
struct Batch {
  Labels labels;
  std::int64_t tokens = 0;

  Bags bags;                      ///< One for each row, then one for each real option.
  std::vector<float> token_mask;  ///< [sample][token]: 0, or kMaskedScore for padding.
  Indices relation_words;
  Indices relation_cells;  ///< Places in [sample][token][token].
  Indices option_rows;     ///< Three each: what it points at, the subject, and the decision.
  Indices heads;           ///< Each sample's word.
};

[[nodiscard]] Labels make_labels(std::span<const Sample> samples);
[[nodiscard]] Batch make_batch(std::span<const Sample> samples);

}  // namespace manamill::learning
