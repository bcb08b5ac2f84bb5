#pragma once

#include <span>
#include <vector>

#include "learner/draft/draft_kernels.hpp"

namespace manamill::picking {

/// A sparse matrix: each of its rows weighs a few rows of some table. It is built row by row.
class Mixture {
 public:
  void add(std::size_t row, float weight = 1) {
    Term& term = terms_.emplace_back();
    term.row = static_cast<std::uint32_t>(row);
    term.weight = weight;
  }
  void end_row() { starts_.push_back(terms_.size()); }
  void clear() {
    terms_.clear();
    starts_.resize(1);
  }

  [[nodiscard]] std::size_t rows() const { return starts_.size() - 1; }
  /// Where a row starts among all terms.
  [[nodiscard]] std::size_t start(std::size_t row) const { return starts_[row]; }
  [[nodiscard]] std::span<const Term> terms() const { return terms_; }
  [[nodiscard]] std::span<const Term> operator[](std::size_t row) const {
    return terms().subspan(starts_[row], starts_[row + 1] - starts_[row]);
  }

 private:
  std::vector<Term> terms_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace manamill::picking
