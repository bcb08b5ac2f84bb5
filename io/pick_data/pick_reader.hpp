#pragma once

#include <span>
#include <string>

#include "io/picks/pick_data.hpp"

namespace manamill {

/// Reads 17Lands draft files, files of kPicksFormat, and folders of either, such as runs. Throws
/// Error with file, line and cause, and if no pick is left.
[[nodiscard]] PickData read_pick_data(std::span<const std::string> paths,
                                      const PickReading& reading);

}  // namespace manamill
