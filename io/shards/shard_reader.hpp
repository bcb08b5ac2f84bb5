#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/shards/shard.hpp"

namespace manamill {

/// The sealed shards in a folder, if it exists, by their lowest index. Any that someone has given
/// another name come last, so that a copy follows its original.
[[nodiscard]] std::vector<std::filesystem::path> list_shards(const std::filesystem::path& folder);

/// A shard's lowest game index: from its name, unless someone has renamed it.
[[nodiscard]] std::uint64_t lowest_game_of(const std::filesystem::path& shard);

/// An open shard. Each part is read when asked for and checked against the others; a damaged or
/// foreign file throws an Error that names it.
class ShardReader {
 public:
  explicit ShardReader(const std::filesystem::path& path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] ShardCatalog catalog() const;
  [[nodiscard]] std::vector<StoredGame> games() const;
  /// As `games`, but quicker: seeds, digests and counts of decisions are left at 0.
  [[nodiscard]] std::vector<StoredGame> results() const;
  /// The choices of all games, in the order of `games`.
  [[nodiscard]] std::vector<StoredChoice> choices() const;
  /// What became of the cards in `games`, which are this shard's.
  [[nodiscard]] CardHistories histories(const std::vector<StoredGame>& games) const;

  /// The indices of `games`, which are much quicker to read.
  [[nodiscard]] std::vector<std::uint64_t> indices() const;
  /// The run_identity of the folder that it was written in.
  [[nodiscard]] std::string run() const;

  /// Throws if any part of the file is damaged, or if it lies among another run's shards.
  void verify() const;

  /// For reading what write_shard's `add_more` stored.
  [[nodiscard]] const hdf5::Group& root() const { return root_; }

 private:
  std::filesystem::path path_;
  hdf5::Group root_;
};

}  // namespace manamill
