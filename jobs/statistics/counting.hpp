#pragma once

#include <filesystem>
#include <functional>
#include <span>

#include "cluster/work/index_set.hpp"
#include "jobs/statistics/seat_filter.hpp"

namespace manamill {

/// Adds a shard's games, but for those whose index is in `repeats`, which are sorted. Throws Error
/// for a damaged or foreign shard.
void count_shard(const std::filesystem::path& path, std::span<const IndexRange> repeats,
                 const SeatFilter& filter, GameCounts& totals);

/// Adds the games of 17Lands game files, each game once. Each set of main colours counts as a deck.
/// It ends early once `is_stopping`.
void count_game_files(std::span<const std::filesystem::path> paths, const SeatFilter& filter,
                      const std::function<bool()>& is_stopping, GameCounts& totals);

}  // namespace manamill
