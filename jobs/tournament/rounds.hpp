#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "jobs/run/lineup/lineup.hpp"
#include "jobs/tournament/pairings.hpp"

namespace manamill {

/// Matchups are reported for every two entrants, so their number has a limit.
inline constexpr std::uint32_t kMaxEntrants = 500;

struct Entrant {
  std::uint32_t deck = 0;  ///< Places in the Lineup.
  std::uint32_t bot = 0;
  std::string deck_name;
  std::string bot_name;
};

/// The first deck with each bot, then the second, and so on. Throws Error for a deck or bot that is
/// given twice, and for too few or too many entrants.
[[nodiscard]] std::vector<Entrant> entrants_of(const ShardCatalog& catalog);

struct TournamentPlan {
  std::vector<Entrant> entrants;
  /// The pairings of the only round. Without any, it is a Swiss tournament.
  std::vector<Pairing> pairings{};
  std::uint32_t rounds = 1;
  std::uint64_t games = 0;  ///< For each pairing.
  /// Whether entrants take turns to start a pairing's odd game. Otherwise the earlier one starts.
  bool shares_starts = true;
};

struct TournamentResult {
  std::vector<Pairing> pairings;     ///< Round after round.
  std::vector<Tally> tallies;        ///< For each pairing.
  std::vector<double> match_points;  ///< For each entrant of a Swiss tournament.
  std::uint64_t played = 0;          ///< By this job.
  double seconds = 0;
  bool stopped = false;  ///< By a signal, before its end.
};

/// Plays it on all ranks and threads, into the open run if there is an --out. Every rank must call.
[[nodiscard]] TournamentResult play_tournament(Job& job, const Lineup& lineup,
                                               const TournamentPlan& plan);

}  // namespace manamill
