#pragma once

#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace manamill {

/// Solves equations with a symmetric, positive definite matrix, by its factor L: A = L·Lᵀ.
class Cholesky {
 public:
  using Matrix = std::vector<std::vector<double>>;

  explicit Cholesky(Matrix matrix) : factor_(std::move(matrix)) {
    for (std::size_t row = 0; row < factor_.size(); ++row) {
      for (std::size_t column = 0; column <= row; ++column) {
        const double rest = factor_[row][column] - before_diagonal(column, factor_[row]);
        factor_[row][column] = column == row ? std::sqrt(rest) : rest / factor_[column][column];
      }
    }
  }

  /// The x for which A·x is `right`.
  [[nodiscard]] std::vector<double> solve(std::vector<double> right) const {
    for (std::size_t row = 0; row < right.size(); ++row) {
      right[row] = (right[row] - before_diagonal(row, right)) / factor_[row][row];
    }
    for (std::size_t row = right.size(); row-- > 0;) {
      right[row] /= factor_[row][row];
      for (std::size_t above = 0; above < row; ++above) {
        right[above] -= factor_[row][above] * right[row];
      }
    }
    return right;
  }

 private:
  /// The product of `values` and the part of L's row that lies left of the diagonal.
  [[nodiscard]] double before_diagonal(std::size_t row, const std::vector<double>& values) const {
    return std::inner_product(values.data(), values.data() + row, factor_[row].data(), 0.0);
  }

  Matrix factor_;
};

}  // namespace manamill
