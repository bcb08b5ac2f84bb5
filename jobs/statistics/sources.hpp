#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "cluster/ranks/cluster.hpp"
#include "cluster/work/index_set.hpp"
#include "jobs/run/games/repeats.hpp"

namespace manamill {

/// A shard or a 17Lands game file.
struct GameSource {
  std::filesystem::path path;
  std::vector<IndexRange> repeats{};  ///< A shard's games that an earlier shard has too. Sorted.
  bool is_shard = true;
  /// Game files that may have a game in common are of one family, and one worker counts them all.
  /// This is the place of its first file.
  std::size_t family = 0;
};

struct GameSources {
  std::vector<GameSource> files;
  // These are known on rank 0 alone.
  std::vector<std::filesystem::path> repeated_files;  ///< Further paths to files of 17Lands.
  RepeatFinder repeats;
  std::vector<std::string> notes;  ///< Lines that name what is left out or was given twice.
};

/// What a folder is searched for.
enum class GamesWanted : std::uint8_t { Shards, ShardsAndTables };

/// The files that the paths stand for, as rank 0 finds them. Every rank must call.
[[nodiscard]] GameSources find_sources(Cluster& cluster, const std::vector<std::string>& paths,
                                       GamesWanted wanted);

}  // namespace manamill
