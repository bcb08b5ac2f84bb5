#pragma once

#include <filesystem>
#include <vector>

#include "cluster/work/index_set.hpp"

namespace manamill {

/// The sealed shards of one epoch.
struct EpochShards {
  std::vector<std::filesystem::path> paths;
  IndexSet missing;  ///< The epoch's games that none of them holds.
};

/// The shards whose lowest game is among `games`, in that order. It goes by their names.
[[nodiscard]] std::vector<std::filesystem::path> shards_within(const std::filesystem::path& folder,
                                                               IndexRange games);

/// Those that are there now. Throws Error if one holds a game outside `games`, or a repeated one.
[[nodiscard]] EpochShards find_epoch_shards(const std::filesystem::path& folder, IndexRange games);

}  // namespace manamill
