#include "jobs/statistics/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/files/folder.hpp"
#include "io/picks/bare_name.hpp"
#include "io/runs/run_folder.hpp"
#include "io/seventeenlands/data_folder.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/games/stored_games.hpp"
#include "jobs/statistics/game_counts.hpp"

namespace manamill {
namespace {

/// Whether they have half of the fewer cards in common, as files of one set do.
bool may_share_games(const std::set<std::string>& one, const std::set<std::string>& another) {
  const auto shared =
      std::ranges::count_if(one, [&](const std::string& card) { return another.contains(card); });
  return 2 * shared >= std::min(std::ssize(one), std::ssize(another));
}

void find_families(std::vector<GameSource>& files) {
  std::error_code ignored;
  // A pipe can't be looked into beforehand. Without cards, it may share games with any file.
  std::map<std::size_t, std::set<std::string>> cards;
  for (std::size_t place = 0; place < files.size(); ++place) {
    GameSource& file = files[place];
    if (file.is_shard) continue;
    std::set<std::string> own;
    if (is_regular_file(file.path, ignored)) {
      const GameFile table(file.path);
      for (const std::string& card : table.cards()) own.insert(comparable_name(card));
    }
    file.family = place;
    for (const auto& [earlier, theirs] : cards) {
      if (!may_share_games(own, theirs)) continue;
      const auto [kept, merged] = std::minmax({files[earlier].family, file.family});
      for (GameSource& member : std::span(files).first(place + 1)) {
        if (member.family == merged) member.family = kept;
      }
    }
    cards.emplace(place, std::move(own));
  }
}

class SourceFinder {
 public:
  SourceFinder(Cluster& cluster, GamesWanted wanted)
      : cluster_(&cluster), kind_{kShardFormat, wanted == GamesWanted::Shards ? "" : "won"} {}

  void add(const std::filesystem::path& path) {
    std::error_code ignored;

    for (const auto& file : is_directory(path, ignored) ? files_in(path) : std::vector{path}) {
      if (file.extension() == ".h5" || hdf5::is_hdf5(file)) {
        add_shard(file);
      } else {
        add_game_file(file);
      }
      cluster_->check();
    }
  }

  [[nodiscard]] const GameSources& sources() const { return sources_; }

 private:
  [[nodiscard]] std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
    if (is_present(shards_of_run(folder))) {
      if (auto line = note_beside_shards(folder, kind_)) sources_.notes.push_back(*line);
      return shards_at(folder);
    }
    DataFolder sorted = sort_data_folder(folder, kind_);
    const std::string wanted = kind_.column.empty() ? "no shards" : "no shards or game files";
    if (sorted.files.empty()) throw Error::bad_input(folder.string() + ": holds " + wanted);
    if (auto line = sorted.note(wanted + " were found in them")) sources_.notes.push_back(*line);
    return std::move(sorted.files);
  }

  void add_game_file(const std::filesystem::path& path) {
    const bool repeated = std::ranges::any_of(sources_.files, [&](const GameSource& earlier) {
      std::error_code ignored;
      return !earlier.is_shard && (earlier.path == path || equivalent(earlier.path, path, ignored));
    });
    if (repeated) {
      sources_.notes.push_back("Left out " + path.string() + ": the same file was given already.");
      sources_.repeated_files.push_back(path);
    } else {
      sources_.files.push_back({.path = path, .is_shard = false});
    }
  }

  /// A shard of nothing but repeats is kept too, so that damage to it is still reported.
  void add_shard(const std::filesystem::path& path) {
    const ShardReader shard(path);
    sources_.files.push_back({path, sources_.repeats.add(path, shard.run(), shard.indices())});
  }

  Cluster* cluster_;
  DataKind kind_;
  GameSources sources_;
};

/// A run that is still going would show each rank other shards, so rank 0's list is the one.
void share_sources(Cluster& cluster, std::vector<GameSource>& files) {
  struct Repeat {
    std::size_t file = 0;
    IndexRange games;
  };
  struct Role {
    bool is_shard = true;
    std::size_t family = 0;
  };
  std::string paths;
  std::vector<Role> roles;
  std::vector<Repeat> repeats;
  for (std::size_t file = 0; file < files.size(); ++file) {
    paths.append(files[file].path.string()).push_back('\0');
    roles.push_back({files[file].is_shard, files[file].family});
    for (const IndexRange games : files[file].repeats) repeats.push_back({file, games});
  }
  paths = cluster.from_leader(paths);
  roles = cluster.from_leader(roles);
  repeats = cluster.from_leader(repeats);
  if (cluster.leads()) return;

  for (std::size_t at = 0; at < paths.size(); at = paths.find('\0', at) + 1) {
    const auto [is_shard, family] = roles.at(files.size());
    files.push_back({&paths[at], {}, is_shard, family});
  }
  for (const auto& [file, games] : repeats) files.at(file).repeats.push_back(games);
}

}  // namespace

GameSources find_sources(Cluster& cluster, const std::vector<std::string>& paths,
                         GamesWanted wanted) {
  SourceFinder finder(cluster, wanted);
  for (const std::string& path : cluster.leads() ? paths : std::vector<std::string>{}) {
    finder.add(path);
  }
  GameSources sources = finder.sources();
  if (wanted == GamesWanted::ShardsAndTables) find_families(sources.files);
  share_sources(cluster, sources.files);
  return sources;
}

}  // namespace manamill
