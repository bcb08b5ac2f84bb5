#pragma once

#include <span>

#include "learner/network/encoding.hpp"

namespace manamill::learning {

/// The layers' matrices transposed, each where the weights have it.
[[nodiscard]] AlignedFloats transposed_layers(Weights weights);

/// Takes gradients back through an Encoding, and adds them up for the words and the layers. It
/// gives what LibTorch's autograd does for learner/torch/transformer.hpp.
class BackwardPass {
 public:
  /// `gradient` is laid out like the weights.
  BackwardPass(Weights transposed, std::span<float> gradient)
      : transposed_(transposed), shape_(transposed.layout->shape), gradient_(gradient) {}

  /// `actor_inputs` is the gradient of what Encoding::run wrote. `decision` is that of the result's
  /// first row, followed by that of the head's word.
  void run(const Observation& seen, const Encoding& encoding, const float* actor_inputs,
           const float* decision);

 private:
  /// Some columns of an affine map's result.
  struct ColumnGradient {
    const float* data = nullptr;
    std::size_t rows = 0;
    std::size_t first = 0;
    std::size_t columns = 0;
  };

  /// Adds to the map's gradient, and gives the product that takes the gradients on to its input.
  [[nodiscard]] Product through(ModelLayout::Affine affine, const float* in,
                                ColumnGradient gradients, AlignedFloats& out);
  void gather(const Observation& seen, const Encoding& encoding, const float* actor_inputs);
  void run_layer(const Observation& seen, const Encoding& encoding, std::size_t index);
  void attend(const Observation& seen, const Encoding& encoding, std::size_t index,
              std::size_t head);
  [[nodiscard]] float* word_row(WordId word) { return &gradient_[word * shape_.width]; }

  Weights transposed_;
  ModelShape shape_;
  std::span<float> gradient_;
  Kernels kernels_ = best_kernels();
  AlignedFloats values_;  ///< One head's, transposed.
  // The gradients of what has those names in an Encoding.
  AlignedFloats tokens_;
  AlignedFloats normal_;
  AlignedFloats projected_;
  AlignedFloats attention_;
  AlignedFloats mixed_;
  AlignedFloats hidden_;
};

}  // namespace manamill::learning
