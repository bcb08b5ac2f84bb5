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

/// Finds the shards of a run by their games. It goes by their names, and opens no older ones.
class ShardsByEpoch {
 public:
  explicit ShardsByEpoch(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// Those whose lowest game is among `games`, in that order.
  [[nodiscard]] std::vector<std::filesystem::path> within(IndexRange games) const;

  /// Those that are there now. Throws Error if one holds a game outside `games`, or a repeated one.
  [[nodiscard]] EpochShards find(IndexRange games) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace manamill
