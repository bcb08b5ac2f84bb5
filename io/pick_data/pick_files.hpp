#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "io/picks/pick_data.hpp"

namespace manamill {

/// The files that the paths stand for, each once. Adds to `notes` what it leaves out. Throws Error
/// for a folder without picks.
[[nodiscard]] std::vector<std::filesystem::path> pick_files_of(std::span<const std::string> paths,
                                                               const PickReading& reading,
                                                               std::vector<std::string>& notes);

}  // namespace manamill
