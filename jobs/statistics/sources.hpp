#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "cluster/ranks/cluster.hpp"
#include "cluster/work/index_set.hpp"

namespace manamill {

/// A shard or a 17Lands game file.
struct GameSource {
  std::filesystem::path path;
  std::vector<IndexRange> repeats{};  ///< A shard's games that an earlier shard has too. Sorted.

  [[nodiscard]] bool is_shard() const { return path.extension() == ".h5"; }
};

struct GameSources {
  std::vector<GameSource> files;
  // What was given more than once, under whatever name. These are known on rank 0 alone.
  std::uint64_t repeated_games = 0;
  std::vector<std::filesystem::path> repeated_files;  ///< Of 17Lands.
};

/// The files that the paths stand for, as rank 0 finds them. Every rank must call.
[[nodiscard]] GameSources find_sources(Cluster& cluster, const std::vector<std::string>& paths);

}  // namespace manamill
