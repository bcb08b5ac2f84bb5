#pragma once

#include "jobs/run/job.hpp"
#include "search/evolution/breeding.hpp"
#include "search/evolution/contest.hpp"

namespace manamill {

struct EvolveOptions {
  std::vector<std::string> opponents;  ///< None stands for all stock decks.
  std::string bot = "greedy";
  std::string fitness = "gauntlet";
  std::uint64_t generations = 30;
  evolution::BreedingSettings breeding;  ///< Its `elites` follow from the member below.
  std::optional<std::size_t> elites;
  evolution::ContestSettings contest;

  int size = evolution::Constraints{}.size;
  int copies = evolution::Constraints{}.copies;
  std::string colors = "WUBRG";
  std::string pool;
  std::vector<std::string> ban;
  std::vector<std::string> require;
  std::vector<std::string> start;

  std::uint64_t validation_games = 2000;
  std::vector<std::string> check_bots;
  std::uint64_t check_games = 200;

  [[nodiscard]] Limits limits() const {
    return {{"generations", generations, 1, 999'999},
            {"population", breeding.population, 2, 1e4},
            {"fitness", fitness, {"gauntlet", "population"}},
            {"size", size, kMinDeckSize, kMaxDeckSize},
            {"copies", copies, 1, kMaxDeckSize},
            {"games-per-deck", contest.games, 2, 1e9},
            {"contest-rounds", contest.rounds, 1, 12},
            {"elites", elites, 0, 1e4},
            {"tournament-size", breeding.tournament, 1, 1e4},
            {"crossover-rate", breeding.crossover, 0, 1},
            {"mutation-rate", breeding.mutation, 0, 1},
            {"validation-games", validation_games, 2, 1e9},
            {"check-games", check_games, 2, 1e9}};
  }
};

struct EvolveResult : JobResult {
  std::string best_deck;  ///< As a deck file. Empty before the first generation has ended.
};

/// Evolves a deck that beats some opponents, in the run in `out`.
[[nodiscard]] EvolveResult run_evolve(const EvolveOptions& options, Job& job);

}  // namespace manamill
