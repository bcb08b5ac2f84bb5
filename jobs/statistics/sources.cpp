#include "jobs/statistics/sources.hpp"

#include <algorithm>
#include <map>

#include "io/files/checksum.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/games/stored_games.hpp"

namespace manamill {
namespace {

/// Pipes can't be read twice, so they are taken to differ.
bool have_same_bytes(const std::filesystem::path& one, const std::filesystem::path& another) {
  std::error_code failure;
  const std::uintmax_t size = std::filesystem::file_size(one, failure);
  if (failure || size != std::filesystem::file_size(another, failure)) return false;
  return std::filesystem::equivalent(one, another, failure) ||
         checksum_of_file(one, size) == checksum_of_file(another, size);
}

class SourceFinder {
 public:
  void add_game_file(const std::filesystem::path& path) {
    const bool repeated = std::ranges::any_of(sources_.files, [&](const GameSource& earlier) {
      return !earlier.is_shard() && have_same_bytes(earlier.path, path);
    });
    if (repeated) {
      sources_.repeated_files.push_back(path);
    } else {
      sources_.files.push_back({path});
    }
  }

  /// A shard of nothing but repeats is kept too, so that damage to it is still reported.
  void add_shard(const std::filesystem::path& path) {
    const ShardReader shard(path);
    const std::string run = shard.run().empty() ? canonical(path).string() : shard.run();
    IndexSet& unseen = unseen_.try_emplace(run, IndexRange{0, UINT64_MAX}).first->second;

    std::vector<std::uint64_t> indices = shard.indices();
    std::ranges::stable_sort(indices);
    if (std::ranges::adjacent_find(indices) != indices.end()) {
      throw shard.root().damaged("games/index", "has a number twice");
    }
    std::vector<IndexRange> repeats;
    for (const std::uint64_t index : indices) {
      if (unseen.remove(index)) continue;
      ++sources_.repeated_games;
      if (repeats.empty() || repeats.back().end != index) repeats.push_back({index, index});
      ++repeats.back().end;
    }
    sources_.files.push_back({path, std::move(repeats)});
  }

  [[nodiscard]] const GameSources& sources() const { return sources_; }

 private:
  GameSources sources_;
  std::map<std::string, IndexSet> unseen_;  ///< By run.
};

/// A run that is still going would show each rank other shards, so rank 0's list is the one.
void share_sources(Cluster& cluster, std::vector<GameSource>& files) {
  struct Repeat {
    std::size_t file = 0;
    IndexRange games;
  };
  std::string paths;
  std::vector<Repeat> repeats;
  for (std::size_t file = 0; file < files.size(); ++file) {
    paths.append(files[file].path.string()).push_back('\0');
    for (const IndexRange games : files[file].repeats) repeats.push_back({file, games});
  }
  paths = cluster.from_leader(paths);
  repeats = cluster.from_leader(repeats);
  if (cluster.leads()) return;

  for (std::size_t at = 0; at < paths.size(); at = paths.find('\0', at) + 1) {
    files.push_back({&paths[at]});
  }
  for (const auto& [file, games] : repeats) files.at(file).repeats.push_back(games);
}

}  // namespace

GameSources find_sources(Cluster& cluster, const std::vector<std::string>& paths) {
  SourceFinder finder;
  for (const std::string& path : cluster.leads() ? paths : std::vector<std::string>{}) {
    std::error_code ignored;
    if (!GameSource{path}.is_shard() && !std::filesystem::is_directory(path, ignored)) {
      finder.add_game_file(path);
      continue;
    }
    for (const std::filesystem::path& shard : shards_at(path)) {
      finder.add_shard(shard);
      cluster.check();
    }
  }
  GameSources sources = finder.sources();
  share_sources(cluster, sources.files);
  return sources;
}

}  // namespace manamill
