#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <utility>

#include "io/picks/pick_table.hpp"
#include "search/draft/picker.hpp"

namespace manamill::picking {

/// Sums over some picks. Copies of a card are one choice, and choices that tie share the credit.
struct Agreement {
  std::uint64_t picks = 0;
  std::array<double, 3> within{};  ///< How often the pick was among the best one, two and three.
  double loss = 0;                 ///< The negative logarithm of the pick's probability.

  Agreement& operator+=(const Agreement& more);
  [[nodiscard]] double top(std::size_t count) const { return mean(within[count - 1]); }
  [[nodiscard]] double mean(double sum) const {
    return picks == 0 ? 0 : sum / static_cast<double>(picks);
  }
};

/// How well a picker foretells recorded picks.
struct Accuracy {
  std::map<std::pair<int, int>, Agreement> by_pick;  ///< By pack and pick number.

  Accuracy& operator+=(const Accuracy& more);
  [[nodiscard]] Agreement overall() const;
  [[nodiscard]] std::map<int, Agreement> by_pack() const;
};

/// Of a picker made for the table's cards, on those drafts. The threads don't affect the result.
[[nodiscard]] Accuracy measure_accuracy(const Picker& picker, const PickTable& table,
                                        std::span<const std::uint32_t> drafts, int threads);

}  // namespace manamill::picking
