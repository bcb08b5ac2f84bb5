#pragma once

#include <filesystem>
#include <span>

#include "cluster/work/index_set.hpp"
#include "jobs/statistics/seat_filter.hpp"

namespace manamill {

/// Adds a shard's games, but for those whose index is in `repeats`, which are sorted. Throws Error
/// for a damaged or foreign shard.
void count_shard(const std::filesystem::path& path, std::span<const IndexRange> repeats,
                 const SeatFilter& filter, GameCounts& totals);

/// Adds the games of a 17Lands game file. Each set of main colours counts as a deck.
void count_game_file(const std::filesystem::path& path, const SeatFilter& filter,
                     GameCounts& totals);

}  // namespace manamill
