#pragma once

#include <memory>
#include <span>

#include "learner/network/kernels.hpp"
#include "learner/network/network.hpp"

namespace manamill::learning {

/// Runs a network on one observation at a time, on one thread, allocating nothing. It computes
/// what learner/torch/transformer.hpp does.
class ForwardPass {
 public:
  explicit ForwardPass(std::shared_ptr<const Network> network);

  /// The critic's expected result, from -1 to 1. Writes a probability for each option.
  [[nodiscard]] float run(const Observation& seen, std::span<float> policy);

 private:
  [[nodiscard]] Product product(ModelLayout::Affine affine, const float* in, std::size_t rows,
                                float* out) const;
  /// A perceptron's hidden layer, into `hidden_`.
  void expand(ModelLayout::Affine affine, const float* in, std::size_t rows);
  void add_to_tokens(ModelLayout::Affine affine, const float* in, std::size_t rows);
  void attend(const Observation& seen, std::size_t layer, std::size_t head);
  void score_options(const Observation& seen, std::span<float> policy);
  [[nodiscard]] float judge();

  std::shared_ptr<const Network> network_;
  Kernels kernels_ = best_kernels();
  ModelShape shape_;
  AlignedFloats tokens_;
  AlignedFloats normal_;
  AlignedFloats projected_;  ///< Queries, keys and values; later the actor's inputs.
  AlignedFloats keys_;       ///< One head's, transposed.
  AlignedFloats scores_;
  AlignedFloats mixed_;
  AlignedFloats hidden_;
};

}  // namespace manamill::learning
