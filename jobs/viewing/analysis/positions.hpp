#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "jobs/run/games/stored_games.hpp"

namespace manamill {

/// A game that waits for a decision, and where it comes from.
struct StudiedPosition {
  std::string origin;
  Game game;
  std::optional<Option> played{};         ///< What a stored game did here.
  std::unique_ptr<StoredGames> stored{};  ///< It may own the game's pool.
};

/// Where the script of the file's scenario of that name ends, asked as bots are asked. Without a
/// name the file must hold just one. Throws Error.
[[nodiscard]] StudiedPosition scenario_position(const CardPool& pool, const std::string& file,
                                                const std::string& name, std::uint64_t seed);

/// The first decision of a stored game that is no earlier than a choice and a turn.
struct StoredMoment {
  std::uint64_t game = 0;
  std::uint64_t choice = 0;
  int turn = 0;
};

/// Uses the shard's own card files, unless `own` is given. Throws Error.
[[nodiscard]] StudiedPosition stored_position(const std::vector<SourceFile>* own,
                                              const std::string& run, const StoredMoment& moment);

}  // namespace manamill
