#pragma once

// Turns what play_game gives into what shards keep.

#include <array>
#include <cstdint>
#include <vector>

#include "io/shards/shard.hpp"
#include "search/play/match.hpp"

namespace manamill {

/// Who plays what in one game: places in a Lineup, by seat.
struct Seating {
  std::array<std::uint32_t, kPlayers> decks{};
  std::array<std::uint32_t, kPlayers> bots{};
};

[[nodiscard]] StoredGame stored_game(const Match& match, std::uint64_t index,
                                     const Seating& seating, const GameResult& result);

/// Appends the game, its choices and the history of its cards.
void record_game(const Match& match, std::uint64_t index, const Seating& seating,
                 const GameResult& result, const std::vector<Choice>& choices,
                 GameRecords& records);

}  // namespace manamill
