#pragma once

#include <filesystem>

#include "io/picks/pick_data.hpp"

namespace manamill {

/// Streams a draft data file of 17Lands into a table whose cards are sorted by name. It needs the
/// columns `draft_id`, `pack_number`, `pick_number`, `pick`, `pack_card_NAME` and `pool_NAME`. A
/// filled `pick_2` makes a second row. Rows keep the file's order, repeats and pools. Throws Error
/// with file, line and cause.
[[nodiscard]] PickData read_draft_file(const std::filesystem::path& path,
                                       const PickReading& reading);

}  // namespace manamill
