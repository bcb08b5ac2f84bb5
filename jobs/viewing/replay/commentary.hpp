#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "jobs/run/games/stored_games.hpp"
#include "search/mcts/search.hpp"

namespace manamill {

/// What a search makes of each of one seat's decisions in a stored game. Shards keep no visits, but
/// an mcts bot's follow from its seed, so its own search is repeated where that can be done.
class Commentary {
 public:
  /// `run` is the folder that may hold the game's run.json. `stored` must outlive this.
  Commentary(const StoredGames& stored, std::size_t row, Player seat,
             const std::filesystem::path& run);

  /// Call this or `skip` for each of the seat's decisions that has several options, in order.
  [[nodiscard]] const SearchResult& consider(const Game& game, const Option& taken);
  void skip() { static_cast<void>(random_.next()); }

  /// Whether every search so far was the bot's own, and chose what the record has.
  [[nodiscard]] bool is_own() const { return doubt_.empty(); }
  /// A sentence on where the figures come from.
  [[nodiscard]] std::string method() const;

 private:
  GameOptions options_;
  int iterations_ = 0;
  std::unique_ptr<Search> search_;
  Random random_;
  std::string doubt_;  ///< Why the search is not the bot's own.
};

}  // namespace manamill
