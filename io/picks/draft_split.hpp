#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/picks/pick_table.hpp"

namespace manamill {

/// A number in [0, 1) that depends on the id alone, so a draft has the same one in every file.
[[nodiscard]] double draft_lot(std::string_view id);

/// The drafts, by rising place in the table, whose lot is at least `low` and below `high`.
[[nodiscard]] std::vector<std::uint32_t> drafts_between(const PickTable& table, double low,
                                                        double high);

[[nodiscard]] std::uint64_t picks_in(const PickTable& table, std::span<const std::uint32_t> drafts);

}  // namespace manamill
