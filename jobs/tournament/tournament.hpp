#pragma once

#include "jobs/run/games/series.hpp"
#include "jobs/tournament/rounds.hpp"

namespace manamill {

struct TournamentOptions {
  std::vector<std::string> decks;  ///< None stands for all stock decks.
  std::vector<std::string> bots{"greedy"};
  std::uint64_t games = 100;  ///< For each pairing.
  std::string format = "round-robin";
  std::optional<std::uint32_t> rounds;
  std::optional<std::uint32_t> challengers;

  [[nodiscard]] Limits limits() const {
    return {{"games", games, 1, kMaxGames},
            {"format", format, {"round-robin", "swiss", "gauntlet"}},
            {"rounds", rounds, 1, kMaxEntrants},
            {"challengers", challengers, 1, kMaxEntrants}};
  }
};

/// Plays every bot with every deck against the others, and rates them.
[[nodiscard]] JobResult run_tournament(const TournamentOptions& options, Job& job);

}  // namespace manamill
