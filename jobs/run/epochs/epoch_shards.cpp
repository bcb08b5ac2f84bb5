#include "jobs/run/epochs/epoch_shards.hpp"

#include <algorithm>

#include "engine/core/abandonment.hpp"
#include "io/shards/shard_reader.hpp"

namespace manamill {

std::vector<std::filesystem::path> shards_within(const std::filesystem::path& folder,
                                                 IndexRange games) {
  std::vector<std::filesystem::path> paths = list_shards(folder);
  std::erase_if(paths, [&](const std::filesystem::path& path) {
    const std::uint64_t lowest = lowest_game_of(path);
    return lowest < games.begin || lowest >= games.end;
  });
  std::ranges::stable_sort(paths, {}, lowest_game_of);
  return paths;
}

EpochShards find_epoch_shards(const std::filesystem::path& folder, IndexRange games) {
  EpochShards found{shards_within(folder, games), IndexSet(games)};
  for (const std::filesystem::path& path : found.paths) {
    throw_if_abandoned();
    const ShardReader shard(path);
    for (const std::uint64_t index : shard.indices()) {
      if (found.missing.remove(index)) continue;
      throw Error::bad_input(path.string() + ": does not belong to this run: game " +
                             std::to_string(index) + " is stored twice or in another epoch");
    }
    shard.verify();
  }
  return found;
}

}  // namespace manamill
