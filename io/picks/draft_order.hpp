#pragma once

#include "io/picks/pick_table.hpp"

namespace manamill {

/// Brings each draft's rows together and into order, where a file had them apart or sorted another
/// way. Rows of one id that can't be one draft, because a pick occurs twice, stay as they were.
/// Gives the number of such ids.
std::size_t gather_drafts(PickTable& table);

/// Makes packs and picks count from 0 if they plainly count from 1, and tells whether they did.
bool count_picks_from_zero(PickTable& table);

}  // namespace manamill
