#pragma once

#include <array>
#include <vector>

#include "io/models/model_layout.hpp"
#include "learner/network/kernels.hpp"

namespace manamill::learning {

/// The next multiple of ModelShape::kGrain.
[[nodiscard]] constexpr std::size_t whole_vectors(std::size_t count) {
  return (count + ModelShape::kGrain - 1) / ModelShape::kGrain * ModelShape::kGrain;
}

/// Floats that start on a cache line, so that no vector of them straddles two.
class AlignedFloats {
 public:
  explicit AlignedFloats(std::size_t size = 0) { grow_to(size); }

  /// Never shrinks.
  void grow_to(std::size_t size) {
    const std::size_t lines = size / ModelShape::kGrain + 1;
    if (lines > lines_.size()) lines_.resize(lines);
  }

  [[nodiscard]] float* data() { return lines_.front().floats.data(); }
  [[nodiscard]] const float* data() const { return lines_.front().floats.data(); }

 private:
  struct alignas(64) Line {
    std::array<float, ModelShape::kGrain> floats{};
  };

  std::vector<Line> lines_;
};

/// A view of a model's weights, in which the parts of each compound word are already summed.
struct Weights {
  const ModelLayout* layout = nullptr;
  const float* data = nullptr;

  [[nodiscard]] const float* array(std::size_t index) const {
    return data + layout->arrays[index].offset;
  }
  [[nodiscard]] const float* row(WordId word) const { return data + word * layout->shape.width; }

  /// Applies an affine map to some rows.
  // NOLINTNEXTLINE(readability-non-const-parameter): the product writes to `out`.
  [[nodiscard]] Product product(ModelLayout::Affine affine, const float* in, std::size_t rows,
                                float* out) const {
    const ModelLayout::Array& weight = layout->arrays[affine.weight];
    return {.out = {out, weight.columns},
            .left = {in, weight.rows},
            .right = {array(affine.weight), weight.columns},
            .rows = rows,
            .inner = weight.rows,
            .columns = weight.columns,
            .bias = array(affine.bias)};
  }
};

}  // namespace manamill::learning
