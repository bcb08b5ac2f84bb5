#pragma once

#include "io/picks/pick_table.hpp"

namespace manamill {

/// The table's drafts, which may be pieces of the true ones, in groups of one id.
[[nodiscard]] std::vector<std::vector<std::size_t>> pieces_by_id(const PickTable& table);

/// Brings each draft's rows together and into order, where a file had them apart or sorted another
/// way. Rows of one id that can't be one draft, because a pick occurs twice, stay as they were.
/// Gives the number of such ids.
std::size_t gather_drafts(PickTable& table);

/// Makes packs and picks count from 0 if they plainly count from 1, and tells whether they did.
bool count_picks_from_zero(PickTable& table);

/// Where two cards are taken at once, 17Lands' pools lack the second. Adds it to the later pools of
/// the gathered drafts that show this, and gives their number.
std::size_t add_second_picks_to_pools(PickTable& table);

}  // namespace manamill
