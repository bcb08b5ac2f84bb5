#pragma once

#include <filesystem>

#include "io/hdf5/file.hpp"
#include "io/picks/pick_table.hpp"

namespace manamill {

inline constexpr hdf5::Format kPicksFormat{"manamill-picks", 1};

/// Fills the root of a file of kPicksFormat, to which the caller may add arrays of its own.
void store_picks(hdf5::Group& root, const PickTable& table);

/// Throws Error if the file is damaged or of another kind.
[[nodiscard]] PickTable read_pick_file(const std::filesystem::path& path);

}  // namespace manamill
