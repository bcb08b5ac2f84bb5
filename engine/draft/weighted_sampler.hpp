#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "engine/core/random.hpp"

namespace manamill {

/// Draws places in proportion to their weights. Each holds as many tickets as it weighs.
class WeightedSampler {
 public:
  void add(std::uint64_t weight) {
    even_ = ends_.empty() || (even_ && weight == ends_.front());
    ends_.push_back(tickets() + weight);
  }

  [[nodiscard]] std::uint64_t tickets() const { return ends_.empty() ? 0 : ends_.back(); }

  [[nodiscard]] std::size_t draw(Random& random) const {
    return even_ ? random.below(static_cast<std::uint32_t>(ends_.size()))
                 : holder_of(random.next());
  }

  /// Tickets start again after the last.
  [[nodiscard]] std::size_t holder_of(std::uint64_t ticket) const {
    return std::ranges::upper_bound(ends_, ticket % ends_.back()) - ends_.begin();
  }

 private:
  std::vector<std::uint64_t> ends_;
  bool even_ = true;
};

}  // namespace manamill
