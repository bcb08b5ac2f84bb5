#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/game/game.hpp"
#include "io/shards/shard_reader.hpp"

namespace manamill {

/// What people are called in stored games and in those of 17Lands, in place of a bot.
inline constexpr const char* kHumanPlayer = "human";

/// The shards that a path stands for: a run's, a folder's, or the one file.
[[nodiscard]] std::vector<std::filesystem::path> shards_at(const std::filesystem::path& path);

/// The same position under other options, such as those of the game that a watched one repeats.
[[nodiscard]] Game with_options(const Game& game, const GameOptions& options);

/// A shard's games, ready to be played again from their choices. It needs no bots.
class StoredGames {
 public:
  /// Sees each step of a replay: the game before it, the option taken, and the game after it.
  using Watcher = std::function<void(const Game& before, const Option& taken, const Game& after)>;

  /// Plays with the cards' text in the shard; if `own` is given, with that in place of the
  /// user's. With `all_cards` the pool has every built-in card too, for a bot that imagines others.
  explicit StoredGames(const std::filesystem::path& path,
                       const std::vector<SourceFile>* own = nullptr, bool all_cards = false);

  [[nodiscard]] const ShardCatalog& catalog() const { return catalog_; }
  [[nodiscard]] const std::vector<StoredGame>& games() const { return games_; }
  [[nodiscard]] const CardPool& pool() const { return *pool_; }

  [[nodiscard]] std::span<const StoredChoice> choices(std::size_t row) const {
    return std::span(choices_).subspan(first_choices_[row], games_[row].decisions);
  }

  /// The game in that row, before its first choice. It points to this object's pool.
  [[nodiscard]] Game start(std::size_t row) const;

  /// Plays the game in that row, and says where it first departs from its record, if it does. A
  /// watcher also sees the choices that were forced, and so each thing as it happens. A person's
  /// game may end with its choices: conceded, or left unfinished.
  [[nodiscard]] std::optional<std::string> replay(std::size_t row, const Watcher& watch = {}) const;

 private:
  [[nodiscard]] std::optional<std::string> first_departure(std::size_t row,
                                                           const Watcher& watch) const;

  ShardCatalog catalog_;
  std::vector<StoredGame> games_;
  std::vector<StoredChoice> choices_;
  std::vector<std::size_t> first_choices_;
  std::unique_ptr<const CardPool> pool_;
  std::vector<Deck> decks_;
};

}  // namespace manamill
