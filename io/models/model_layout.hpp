#pragma once

// A network's weights are one run of floats. This says which array lies where.

#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace manamill {

struct ModelShape {
  /// Widths are multiples of this, so that rows are whole vectors on any processor.
  static constexpr std::size_t kGrain = 16;

  std::size_t width = 0;  ///< Of a token.
  std::size_t layers = 0;
  std::size_t heads = 0;
  std::size_t hidden = 0;  ///< Of the perceptrons.

  [[nodiscard]] constexpr bool valid() const {
    return width > 0 && width <= 2048 && hidden > 0 && hidden <= 8192 && hidden % kGrain == 0 &&
           layers > 0 && layers <= width && heads > 0 && heads <= width &&
           layers * heads <= width && width % (heads * kGrain) == 0;
  }

  friend bool operator==(const ModelShape&, const ModelShape&) = default;
};

struct ModelLayout {
  struct Array {
    /// No std::string, since layouts cross into the LibTorch module, which may have another.
    std::array<char, 32> letters{};
    std::size_t offset = 0;
    std::size_t rows = 0;
    std::size_t columns = 0;

    [[nodiscard]] std::string name() const { return letters.data(); }
    [[nodiscard]] std::size_t size() const { return rows * columns; }
  };

  /// `input @ weight + bias`. Both are places in `arrays`.
  struct Affine {
    std::size_t weight = 0;
    std::size_t bias = 0;
  };

  struct Layer {
    Affine attend;  ///< To queries, keys and values, side by side.
    Affine merge;
    Affine expand;
    Affine contract;
  };

  /// A relation's word holds a bias for each head of each layer, divided by this.
  static constexpr float kRelationGain = 4;
  static constexpr float kNormEpsilon = 1e-5F;

  ModelLayout(const ModelShape& model_shape, std::size_t words);

  ModelShape shape;
  std::vector<Array> arrays;  ///< In the order of their offsets. The first is the words' table.
  std::vector<Layer> layers;
  Affine actor_hidden;
  Affine actor_out;
  Affine actor_worth;  ///< The Q head.
  Affine critic_hidden;
  Affine critic_out;
  std::size_t size = 0;  ///< How many floats in all.
};

}  // namespace manamill
