#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "io/shards/shard.hpp"

namespace manamill {

/// A score from 0 to 1, with its 95% interval.
struct ScoreEstimate {
  double score = 0.5;
  double low = 0;
  double high = 1;
};

/// Totals over games. They come out the same in whatever order and groups the games are added.
struct Tally {
  std::uint64_t games = 0;
  std::array<std::uint64_t, kPlayers> wins{};  ///< By seat.
  std::uint64_t draws = 0;
  std::uint64_t capped = 0;
  std::uint64_t starter_wins = 0;
  std::uint64_t decisions = 0;
  std::uint64_t turns = 0;
  /// The sum of a hash of each game with its index, so it pins every game to its place.
  std::uint64_t digest = 0;

  void add(const StoredGame& game);
  Tally& operator+=(const Tally& more);

  /// A seat's share of the points, where a draw or a capped game is half a point to each.
  [[nodiscard]] ScoreEstimate score(Player seat) const;

  /// `count` for each game, or 0 without games.
  [[nodiscard]] double per_game(std::uint64_t count) const;

  /// The digest in sixteen hexadecimal digits.
  [[nodiscard]] std::string digest_text() const;
};

}  // namespace manamill
