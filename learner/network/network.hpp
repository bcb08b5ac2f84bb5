#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/models/model_file.hpp"
#include "learner/features/lexicon.hpp"

namespace manamill::learning {

/// The sizes that users choose among, smallest first.
[[nodiscard]] std::vector<std::string> preset_names();
[[nodiscard]] ModelShape preset_shape(std::string_view name);

/// An untrained model, which plays almost uniformly.
[[nodiscard]] StoredModel fresh_model(const ModelShape& shape, const Lexicon& lexicon,
                                      std::uint64_t seed);

/// Floats that start on a cache line, so that no vector of them straddles two.
class AlignedFloats {
 public:
  explicit AlignedFloats(std::size_t size) : lines_(size / ModelShape::kGrain + 1) {}

  [[nodiscard]] float* data() { return lines_.front().floats.data(); }
  [[nodiscard]] const float* data() const { return lines_.front().floats.data(); }

 private:
  struct alignas(64) Line {
    std::array<float, ModelShape::kGrain> floats{};
  };

  std::vector<Line> lines_;
};

/// A model made ready for play: each compound word's parts are summed, once. Threads share it.
class Network {
 public:
  /// The model has a row for each word of the lexicon.
  Network(std::shared_ptr<const Lexicon> lexicon, const StoredModel& model);

  [[nodiscard]] const Lexicon& lexicon() const { return *lexicon_; }
  [[nodiscard]] const ModelLayout& layout() const { return layout_; }
  /// Of the weights that it was made from.
  [[nodiscard]] const std::string& fingerprint() const { return fingerprint_; }

  [[nodiscard]] const float* array(std::size_t index) const {
    return weights_.data() + layout_.arrays[index].offset;
  }
  [[nodiscard]] const float* row(WordId word) const {
    return weights_.data() + word * layout_.shape.width;
  }

 private:
  std::shared_ptr<const Lexicon> lexicon_;
  ModelLayout layout_;
  std::string fingerprint_;
  AlignedFloats weights_;
};

}  // namespace manamill::learning
