#pragma once

#include <cstddef>
#include <span>

#include "learner/trajectories/trajectory.hpp"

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
  std::size_t left_step = 1;  ///< Between the numbers of a row of `left`, which may be transposed.
  const float* bias = nullptr;  ///< The start of each row; zeros if null.
  bool accumulate = false;      ///< Adds what `out` holds.
  bool rectify = false;         ///< Turns negative results to 0.
};

/// Rows with a mean of 0 and a variance of 1, and what each was multiplied by to get it.
struct NormalRows {
  float* rows = nullptr;
  float* scales = nullptr;
};

/// The vector loops of the forward and backward passes. Every row length is a multiple of
/// ModelShape::kGrain.
struct Kernels {
  /// The product's columns are rounded up to whole vectors.
  void (*multiply)(const Product& product);
  /// Writes the transpose, multiplied by `scale`. It may fill each row of `out` to a whole vector.
  void (*transpose)(Product::Matrix<const float> in, std::size_t rows, std::size_t columns,
                    Product::Matrix<float> out, float scale);
  /// The weighted sum of some rows of a table.
  void (*sum_bag)(std::span<const Observation::Term> bag, const float* table, std::size_t width,
                  float* out);
  void (*normalise)(const float* in, std::size_t rows, std::size_t width, NormalRows out);
  /// Turns the first `used` numbers of each row into probabilities.
  void (*softmax)(float* scores, std::size_t rows, std::size_t used, std::size_t stride);

  // Each of these takes the gradient of a result, as `gradients`, to that of what it was made from.

  /// Adds to the table's gradient.
  void (*sum_bag_back)(std::span<const Observation::Term> bag, const float* gradients,
                       std::size_t width, float* table);
  /// Adds to `out`.
  void (*normalise_back)(NormalRows normal, const float* gradients, std::size_t rows,
                         std::size_t width, float* out);
  /// In place, and multiplied by `gain`.
  void (*softmax_back)(const float* shares, Product::Matrix<float> gradients, std::size_t rows,
                       std::size_t used, float gain);
  /// In place.
  void (*rectify_back)(const float* rectified, std::size_t count, float* gradients);
  /// Adds the sum of the rows to a bias's gradient.
  void (*bias_back)(Product::Matrix<const float> gradients, std::size_t rows, std::size_t columns,
                    float* bias);
};

/// Those for the best instruction set of this processor.
[[nodiscard]] Kernels best_kernels();

}  // namespace manamill::learning
