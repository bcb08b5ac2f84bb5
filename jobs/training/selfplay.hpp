#pragma once

#include "jobs/run/epochs/training_budget.hpp"
#include "jobs/run/games/series.hpp"
#include "learner/network/network.hpp"

namespace manamill {

struct SelfplayOptions {
  std::vector<std::string> decks;
  TrainingBudget budget;
  std::optional<std::uint64_t> search_epochs;  ///< By default the first part of the run.
  std::uint64_t search_games = 100;
  int search_iterations = 16;
  std::uint64_t ppo_games = 250;
  std::string method = "ppo";
  std::string model = "small";
  std::string without = "nothing";
  std::optional<double> learning_rate;
  std::uint64_t pool_size = 8;
  std::uint64_t pool_every = 10;
  double pool_share = 0.2;
  std::uint64_t spar_every = 50;
  std::uint64_t spar_games = 400;
  double trajectory_megabytes = 2000;
  std::string device = "auto";
  std::uint64_t eval_games = 1000;

  [[nodiscard]] Limits limits() const {
    return {{"search-epochs", search_epochs, 0, 1e6},
            {"search-games", search_games, 1, 1e6},
            {"search-iterations", search_iterations, 1, 1e6},
            {"ppo-games", ppo_games, 1, 1e6},
            {"method", method, {"ppo", "search"}},
            {"without", without, {"nothing", "components", "relations"}},
            {"model", model, learning::preset_names()},
            {"learning-rate", learning_rate, 1e-9, 1},
            {"pool-size", pool_size, 0, 1000},
            {"pool-every", pool_every, 1, 1e6},
            {"pool-share", pool_share, 0, 1},
            {"spar-every", spar_every, 1, 1e6},
            {"spar-games", spar_games, 0, 1e6},
            {"keep-trajectories", trajectory_megabytes, 0, 1e9},
            {"eval-games", eval_games, 0, kMaxGames}};
  }
};

/// Trains a network on games that it plays against itself, in the run in `out`.
[[nodiscard]] JobResult run_selfplay(const SelfplayOptions& options, Job& job);

}  // namespace manamill
