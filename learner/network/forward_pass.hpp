#pragma once

#include <memory>
#include <span>

#include "learner/network/encoding.hpp"
#include "learner/network/network.hpp"

namespace manamill::learning {

/// Runs a network on one observation at a time, on one thread. It computes what
/// learner/torch/transformer.hpp does.
class ForwardPass {
 public:
  explicit ForwardPass(std::shared_ptr<const Network> network);

  /// The critic's expected result, from -1 to 1. Writes a probability for each option.
  [[nodiscard]] float run(const Observation& seen, std::span<float> policy);

  /// The Q head's expected result after an option of the latest run.
  [[nodiscard]] float worth(std::size_t option) const;

 private:
  /// A perceptron's hidden layer.
  void expand(ModelLayout::Affine affine, const float* in, std::size_t rows, float* out) const;
  /// An affine map from a hidden layer to one number.
  [[nodiscard]] float reduce(ModelLayout::Affine affine, const float* hidden) const;
  void score_options(const Observation& seen, std::span<float> policy);

  std::shared_ptr<const Network> network_;
  Weights weights_;
  ModelShape shape_;
  Kernels kernels_ = best_kernels();
  Encoding encoding_;
  AlignedFloats actor_rows_;  ///< The actor's inputs, and later its outputs.
  AlignedFloats actor_hidden_;
  AlignedFloats critic_hidden_;
  AlignedFloats scores_;
  float standing_ = 0;  ///< The critic's answer before it is squashed.
};

}  // namespace manamill::learning
