#include "jobs/run/games/series.hpp"

#include <algorithm>

#include "jobs/run/games/game_scheduler.hpp"

namespace manamill {
namespace {

/// A stage adds this fraction to the games before it, or the least stage if that is more.
constexpr std::uint64_t kStageDivisor = 32;

/// The pairs at which the stages end. All but the last stay where they are if the series grows.
std::vector<std::uint64_t> stage_ends(std::uint64_t pairs, std::uint64_t least_stage) {
  std::vector<std::uint64_t> ends;
  for (std::uint64_t end = 0; end < pairs;) {
    end = std::min(pairs, end + std::max(least_stage, end / kStageDivisor));
    ends.push_back(end);
  }
  return ends;
}

}  // namespace

SeriesResult play_series(Job& job, const Lineup& lineup, const Series& series) {
  Schedule schedule = plain_schedule(series.games, series.seating);
  const std::vector<std::uint64_t> ends =
      stage_ends(schedule.pairs, series.settled ? (series.least_stage + 1) / 2 : schedule.pairs);
  schedule.groups = ends.size();
  schedule.group_of = [&ends](std::uint64_t pair) -> std::size_t {
    return std::upper_bound(ends.begin(), ends.end(), pair) - ends.begin();
  };

  GameScheduler scheduler(job, lineup, std::move(schedule), series.stored);
  SeriesResult result;
  for (std::size_t stage = 0; stage < ends.size(); ++stage) {
    result.stopped = !scheduler.play_until(ends[stage]);
    result.tally += scheduler.tallies()[stage];
    if (result.stopped || (series.settled && series.settled(result.tally))) break;
  }
  scheduler.finish();
  result.played = scheduler.played();
  result.seconds = scheduler.seconds();
  return result;
}

}  // namespace manamill
