#pragma once

#include <map>
#include <vector>

#include "jobs/tournament/rounds.hpp"

namespace manamill {

/// One entrant's results. In its tallies it has seat 0, and its opponents have seat 1.
struct Standing {
  std::uint32_t entrant = 0;
  Rating rating{};
  Tally total{};
  std::map<std::uint32_t, Tally> against{};  ///< By opponent, for those that it has met.
};

/// From the highest rating down.
[[nodiscard]] std::vector<Standing> standings_of(std::size_t entrants,
                                                 const TournamentResult& result);

}  // namespace manamill
