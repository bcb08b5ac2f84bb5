#pragma once

#include "jobs/run/games/series.hpp"
#include "jobs/run/ratings/sprt.hpp"

namespace manamill {

struct SimOptions {
  std::vector<std::string> decks;  ///< By seat, or one for both; and so are the bots.
  std::vector<std::string> bots{"greedy"};
  std::optional<std::uint64_t> games;  ///< By default 1,000; with `sprt`, up to a million.
  bool sprt = false;
  Sprt test;  ///< Its scale follows from `elo_scale`.
  std::string elo_scale = "logistic";
  std::uint64_t sprt_step = Series{}.least_stage;

  [[nodiscard]] Limits limits() const {
    constexpr double kReach = Sprt::reach_of(Sprt::Scale::Logistic);
    return {
        {"games", games, 1, kMaxGames},        {"elo0", test.elo0, -kReach, kReach},
        {"elo1", test.elo1, -kReach, kReach},  {"alpha", test.alpha, 1e-9, 0.4},
        {"beta", test.beta, 1e-9, 0.4},        {"elo-scale", elo_scale, {"logistic", "normalized"}},
        {"sprt-step", sprt_step, 2, kMaxGames}};
  }
};

/// Plays one bot and deck against another.
[[nodiscard]] JobResult run_sim(const SimOptions& options, Job& job);

}  // namespace manamill
