#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <vector>

#include "cluster/work/index_set.hpp"
#include "io/trajectories/trajectory_group.hpp"

namespace manamill {

/// The sealed shards of one epoch.
struct EpochShards {
  std::vector<std::filesystem::path> paths;
  IndexSet missing;  ///< The epoch's games that none of them holds.

  /// All their trajectories, in an order that doesn't depend on who played what. Throws Error
  /// unless they were played with the weights of that fingerprint.
  [[nodiscard]] std::vector<Trajectory> read(std::span<const std::string> words,
                                             const std::string& weights) const;
};

/// Finds the shards of a run by their epoch.
class ShardsByEpoch {
 public:
  explicit ShardsByEpoch(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// Those that are there now. Throws Error if one holds a game outside `games`, or a repeated one.
  [[nodiscard]] EpochShards find(std::uint64_t epoch, IndexRange games);

 private:
  std::filesystem::path folder_;
  std::set<std::filesystem::path> known_;
  std::map<std::uint64_t, std::vector<std::filesystem::path>> by_epoch_;
};

}  // namespace manamill
