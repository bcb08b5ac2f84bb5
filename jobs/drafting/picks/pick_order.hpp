#pragma once

#include <cstdint>
#include <vector>

#include "io/picks/pick_table.hpp"

namespace manamill {

/// How early one card goes. The sums are of pick numbers, counted from 1.
struct PickOrder {
  std::uint64_t seen = 0;  ///< Packs that held it. One that comes round again counts once.
  std::uint64_t last_seen_sum = 0;
  std::uint64_t taken = 0;
  std::uint64_t taken_sum = 0;

  /// Average last seen at, and average taken at. Each needs a count above 0.
  [[nodiscard]] double alsa() const {
    return static_cast<double>(last_seen_sum) / static_cast<double>(seen);
  }
  [[nodiscard]] double ata() const {
    return static_cast<double>(taken_sum) / static_cast<double>(taken);
  }
};

/// By card. A pack comes round again after as many picks as there are `seats`.
[[nodiscard]] std::vector<PickOrder> pick_orders(const PickTable& table, int seats);

}  // namespace manamill
