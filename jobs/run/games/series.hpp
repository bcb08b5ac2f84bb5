#pragma once

#include <cstdint>
#include <functional>

#include "jobs/run/games/recording.hpp"
#include "jobs/run/games/tally.hpp"
#include "jobs/run/lineup/lineup.hpp"

namespace manamill {

inline constexpr std::uint64_t kMaxGames = 1'000'000'000'000;

/// The games numbered from 0 up to `games`.
struct Series {
  std::uint64_t games = 0;
  std::function<Seating(std::uint64_t index)> seating;  ///< Called from any thread.
  /// Whether the games go into the shards of the open run in --out. Those already there are then
  /// counted instead of played, and a stop signal ends the series early with all its games sealed.
  bool stored = false;

  /// Optional: ends the series early. It is asked on every rank, after counts of games that depend
  /// on `least_stage` alone: they lie that far apart, or a 32nd of the count if that is more.
  std::function<bool(const Tally& so_far)> settled{};
  std::uint64_t least_stage = 16;
};

struct SeriesResult {
  Tally tally;               ///< It includes games of earlier jobs.
  std::uint64_t played = 0;  ///< By this job.
  double seconds = 0;
  bool stopped = false;  ///< By a signal, before its end.
};

/// Plays a series on all the ranks and threads of the job, showing progress. Every rank must call.
[[nodiscard]] SeriesResult play_series(Job& job, const Lineup& lineup, const Series& series);

}  // namespace manamill
