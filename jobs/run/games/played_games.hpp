#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "cluster/work/index_set.hpp"
#include "jobs/run/games/schedule.hpp"
#include "jobs/run/games/tally.hpp"
#include "jobs/run/lineup/lineup.hpp"

namespace manamill {

/// Which games of a schedule have been played, and how they ended.
struct PlayedGames {
  /// With none played.
  explicit PlayedGames(const Schedule& schedule)
      : tallies(schedule.groups), missing({0, schedule.pairs}) {}

  std::vector<Tally> tallies;  ///< By group.
  IndexSet missing;            ///< Pairs that lack a game. Only rank 0's count.
  /// The played games of those pairs, by index: the last ones of a run that had an odd number.
  std::map<std::uint64_t, Outcome> halves;

  [[nodiscard]] std::uint64_t games() const { return sum_of(tallies).games; }
};

/// What earlier jobs have sealed in the open run. It throws for a shard that is damaged or not the
/// run's own, and otherwise begins the run. Every rank must call.
[[nodiscard]] PlayedGames played_games_of_run(Job& job, const Lineup& lineup,
                                              const Schedule& schedule);

}  // namespace manamill
