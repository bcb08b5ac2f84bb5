#pragma once

#include <filesystem>
#include <functional>

#include "io/shards/shard.hpp"

namespace manamill {

/// Seals one game or more into a new file in `folder`, and gives its path. The file is named after
/// its lowest game index, so ranks need not agree on names. `add_more` may store further groups,
/// such as trajectories, in the same file.
std::filesystem::path write_shard(const std::filesystem::path& folder, const ShardCatalog& catalog,
                                  const GameRecords& records,
                                  const std::function<void(hdf5::Group& root)>& add_more = {});

/// Puts a shard of these games and nothing else in the place of the one at `path`, in one step.
void replace_shard(const std::filesystem::path& path, const ShardCatalog& catalog,
                   const GameRecords& records);

}  // namespace manamill
