#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>

#include "io/shards/shard.hpp"
#include "jobs/run/ratings/elo.hpp"
#include "jobs/run/ratings/intervals.hpp"

namespace manamill {

/// What the first seat of a game gets: 2 for a win, 0 for a loss, and otherwise 1.
[[nodiscard]] constexpr unsigned first_seat_half_points(Outcome outcome) {
  if (outcome == Outcome::FirstSeatWins) return 2;
  return outcome == Outcome::SecondSeatWins ? 0 : 1;
}

/// Totals over games. They come out the same in whatever order and groups the games are added.
struct Tally {
  std::uint64_t games = 0;
  std::array<std::uint64_t, kPlayers> wins{};  ///< By seat.
  std::uint64_t draws = 0;
  std::uint64_t capped = 0;
  std::uint64_t starter_wins = 0;
  std::array<std::uint64_t, kPlayers> starts{};        ///< The games that each seat started.
  std::array<std::uint64_t, kPlayers> wins_on_play{};  ///< Those of them that it won.
  PairCounts pairs{};                                  ///< By seat 0's points in them.
  std::uint64_t decisions = 0;
  std::uint64_t turns = 0;
  /// The sum of a hash of each game with its index, so it pins every game to its place.
  std::uint64_t digest = 0;

  void add(const StoredGame& game);
  /// Notes that two games, which `add` counts one by one, make a pair.
  void add_pair(Outcome one, Outcome another);
  Tally& operator+=(const Tally& more);

  /// A win is one point, and a draw or a capped game is half a point to each seat.
  [[nodiscard]] double points(Player seat) const;
  /// A seat's share of the points.
  [[nodiscard]] ScoreEstimate score(Player seat) const;

  /// `count` for each game, or 0 without games.
  [[nodiscard]] double per_game(std::uint64_t count) const;

  /// The digest in sixteen hexadecimal digits.
  [[nodiscard]] std::string digest_text() const;
};

[[nodiscard]] Tally sum_of(std::span<const Tally> tallies);

}  // namespace manamill
