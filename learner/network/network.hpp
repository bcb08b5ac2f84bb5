#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/models/model_file.hpp"
#include "learner/features/vocabulary.hpp"
#include "learner/network/weights.hpp"

namespace manamill::learning {

/// The sizes that users choose among, smallest first.
[[nodiscard]] std::vector<std::string> preset_names();
[[nodiscard]] ModelShape preset_shape(std::string_view name);

/// An untrained model, which plays almost uniformly.
[[nodiscard]] StoredModel fresh_model(const ModelShape& shape, const Vocabulary& vocabulary,
                                      std::uint64_t seed);

/// A model made ready for play: each compound word's parts are summed, once. Threads share it.
class Network {
 public:
  /// The model has a row for each word of the vocabulary.
  Network(std::shared_ptr<const Vocabulary> vocabulary, const StoredModel& model);

  [[nodiscard]] const Vocabulary& vocabulary() const { return *vocabulary_; }
  [[nodiscard]] const ModelLayout& layout() const { return layout_; }
  /// Of the weights that it was made from.
  [[nodiscard]] const std::string& fingerprint() const { return fingerprint_; }

  [[nodiscard]] Weights weights() const { return {&layout_, weights_.data()}; }

 private:
  std::shared_ptr<const Vocabulary> vocabulary_;
  ModelLayout layout_;
  std::string fingerprint_;
  AlignedFloats weights_;
};

}  // namespace manamill::learning
