#pragma once

#include <span>
#include <vector>

#include "io/picks/pick_table.hpp"

namespace manamill {

/// Two rows of a table that are one pick.
struct RepeatedPick {
  std::size_t row = 0;
  std::size_t original = 0;  ///< It comes earlier.
};

/// The rows that repeat an earlier one in the draft's id, numbers, pack and card. Drafts that share
/// an id but disagree on some pick are different drafts, and have no repeats of each other.
[[nodiscard]] std::vector<RepeatedPick> find_repeated_picks(const PickTable& table);

void remove_picks(PickTable& table, std::span<const RepeatedPick> repeats);

}  // namespace manamill
