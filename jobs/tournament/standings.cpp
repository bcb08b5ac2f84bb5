#include "jobs/tournament/standings.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "jobs/run/ratings/bradley_terry.hpp"

namespace manamill {
namespace {

Tally with_seats_swapped(Tally tally) {
  for (auto* by_seat : {&tally.wins, &tally.starts, &tally.wins_on_play}) {
    std::swap(by_seat->front(), by_seat->back());
  }
  std::reverse(tally.pairs.begin(), tally.pairs.end());
  return tally;
}

}  // namespace

std::vector<Standing> standings_of(std::size_t entrants, const TournamentResult& result) {
  std::vector<Standing> standings(entrants);
  std::vector<Encounter> encounters;
  for (std::size_t table = 0; table < result.pairings.size(); ++table) {
    const auto [first, second] = result.pairings[table];
    const Tally& tally = result.tallies[table];
    if (tally.games == 0) continue;
    standings[first].against[second] += tally;
    standings[second].against[first] += with_seats_swapped(tally);
    encounters.push_back(
        {first, second, static_cast<double>(tally.games), tally.points(0), tally.pairs});
  }
  const std::vector<Rating> ratings = bradley_terry(entrants, encounters);
  for (std::uint32_t entrant = 0; entrant < entrants; ++entrant) {
    Standing& standing = standings[entrant];
    standing.entrant = entrant;
    standing.rating = ratings[entrant];
    for (const auto& [opponent, tally] : standing.against) standing.total += tally;
  }
  // Ratings that differ only by rounding keep the order of entry.
  std::stable_sort(standings.begin(), standings.end(), [](const auto& left, const auto& right) {
    return std::llround(1e4 * left.rating.elo) > std::llround(1e4 * right.rating.elo);
  });
  return standings;
}

}  // namespace manamill
