#pragma once

#include <cstddef>
#include <span>

#include "io/trajectories/trajectory.hpp"

namespace manamill::learning {

/// `out = start + left @ right`, for row-major matrices with any stride between rows.
struct Product {
  template <class Number>
  struct Matrix {
    Number* data = nullptr;
    std::size_t stride = 0;
  };

  Matrix<float> out;
  Matrix<const float> left;
  Matrix<const float> right;
  std::size_t rows = 0;
  std::size_t inner = 0;
  std::size_t columns = 0;
  const float* bias = nullptr;  ///< The start of each row; zeros if null.
  bool accumulate = false;      ///< Adds what `out` holds.
  bool rectify = false;         ///< Turns negative results to 0.
};

/// The vector loops of the forward pass. Every row length is a multiple of ModelShape::kGrain.
struct Kernels {
  void (*multiply)(const Product& product);
  /// The weighted sum of some rows of a table.
  void (*sum_bag)(std::span<const Observation::Term> bag, const float* table, std::size_t width,
                  float* out);
  /// Gives each row a mean of 0 and a variance of 1.
  void (*normalise)(const float* in, std::size_t rows, std::size_t width, float* out);
  /// Turns the first `used` numbers of each row into probabilities.
  void (*softmax)(float* scores, std::size_t rows, std::size_t used, std::size_t stride);
};

/// Those for the best instruction set of this processor.
[[nodiscard]] Kernels best_kernels();

}  // namespace manamill::learning
