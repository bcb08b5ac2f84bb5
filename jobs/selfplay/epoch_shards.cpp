#include "jobs/selfplay/epoch_shards.hpp"

#include <algorithm>
#include <iterator>

#include "io/shards/shard_reader.hpp"

namespace manamill {

std::vector<Trajectory> EpochShards::read(std::span<const std::string> words,
                                          const std::string& weights) const {
  std::vector<Trajectory> all;
  for (const std::filesystem::path& path : paths) {
    const ShardReader shard(path);
    if (load_trajectory_source(shard.root()).weights != weights) {
      throw Error::bad_input(path.string() +
                             ": was played with other weights than model.h5 has for its epoch");
    }
    std::ranges::move(load_trajectories(shard.root(), words), std::back_inserter(all));
  }
  std::ranges::sort(all, {}, [](const Trajectory& one) { return std::pair(one.game, one.seat); });
  return all;
}

EpochShards ShardsByEpoch::find(std::uint64_t epoch, IndexRange games) {
  for (const std::filesystem::path& path : list_shards(folder_)) {
    if (!known_.insert(path).second) continue;
    by_epoch_[load_trajectory_source(ShardReader(path).root()).epoch].push_back(path);
  }
  EpochShards found{by_epoch_[epoch], IndexSet(games)};
  for (const std::filesystem::path& path : found.paths) {
    for (const StoredGame& game : ShardReader(path).games()) {
      if (found.missing.remove(game.index)) continue;
      throw Error::bad_input(path.string() + ": does not belong to this run: game " +
                             std::to_string(game.index) + " is stored twice or in another epoch");
    }
  }
  return found;
}

}  // namespace manamill
