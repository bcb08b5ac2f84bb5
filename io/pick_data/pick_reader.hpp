#pragma once

#include <span>
#include <string>

#include "io/picks/pick_data.hpp"

namespace manamill {

/// Reads 17Lands draft files, files of kPicksFormat, and folders of either, such as runs. A pick
/// counts once, however many files have it, and the notes name all that is left out. Throws Error
/// with file, line and cause, and if no pick is left.
[[nodiscard]] PickData read_pick_data(std::span<const std::string> paths,
                                      const PickReading& reading);

}  // namespace manamill
