#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "learner/network/weights.hpp"

namespace manamill::learning {

/// The transformer's layers, run on one observation, with all that they computed on the way. It
/// allocates only for a larger observation than it has met.
///
/// The heads read few tokens. Those take the first rows, and the last layer computes no others.
class Encoding {
 public:
  /// An option's inputs to the actor are these tokens' results, and then its own bag.
  static constexpr std::size_t kTokensOfOption = 3;

  struct Layer {
    std::size_t rows = 0;  ///< The tokens that it updates.
    NormalRows before_attention;
    float* projected = nullptr;  ///< Queries, keys and values.
    float* attention = nullptr;  ///< [head][row][whole_vectors(token)]
    float* mixed = nullptr;
    NormalRows before_perceptron;
    float* hidden = nullptr;
  };

  Encoding() = default;
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  Encoding(Encoding&&) = default;
  Encoding& operator=(Encoding&&) = default;
  ~Encoding() = default;

  /// Writes each option's inputs to the actor, as a row of `actor_inputs`.
  void run(Weights weights, const Observation& seen, float* actor_inputs);

  [[nodiscard]] const Layer& layer(std::size_t index) const { return layers_[index]; }
  /// As many rows as the last layer has. The first is the decision's.
  [[nodiscard]] NormalRows result() const { return result_; }
  [[nodiscard]] std::size_t row_of(std::size_t token) const { return rows_[token]; }

  [[nodiscard]] static std::array<std::uint8_t, kTokensOfOption> tokens_of_option(
      const Observation& seen, std::size_t option) {
    return {seen.pointers[option], seen.subject, 0};
  }

 private:
  /// Gives how many tokens the heads read.
  std::size_t order_tokens(const Observation& seen);
  void lay_out(const ModelShape& shape, const Observation& seen);
  void run_layer(Weights weights, const Observation& seen, std::size_t index);
  void attend(Weights weights, const Observation& seen, std::size_t index, std::size_t head);

  Kernels kernels_ = best_kernels();
  std::array<std::uint8_t, Observation::kMaxTokens> rows_{};
  AlignedFloats memory_;
  std::vector<Layer> layers_;
  float* tokens_ = nullptr;
  float* keys_ = nullptr;  ///< One head's, transposed.
  NormalRows result_;
};

}  // namespace manamill::learning
