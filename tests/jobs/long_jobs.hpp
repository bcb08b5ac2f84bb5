#pragma once

// Small instances of the jobs that keep a run.

#include "tests/jobs/program.hpp"

namespace manamill {

struct LongJob {
  Arguments words;
  const char* essence;  ///< The key of its JSON that pins all of its results.

  [[nodiscard]] Arguments into(const std::filesystem::path& run) const {
    return words + Arguments{"--out", run};
  }
  friend void PrintTo(const LongJob& job, std::ostream* stream) { *stream << job.words[0]; }
};

inline LongJob small_tournament(int games = 500) {
  return {{"tournament", "--decks", "red-aggro", "green-ramp", "white-aggro", "--games",
           std::to_string(games)},
          "digest"};
}

inline LongJob small_evolution() {
  return {{"evolve", "--opponents", "red-aggro", "--population", "8", "--generations", "3",
           "--games-per-deck", "20", "--validation-games", "200"},
          "digest"};
}

inline LongJob small_selfplay() {
  return {Arguments{"selfplay", "--decks", "red-aggro", "--model", "tiny", "--epochs", "5"} +
              Arguments{"--search-games", "6", "--search-iterations", "4", "--ppo-games", "12"} +
              Arguments{"--pool-every", "1", "--keep-trajectories", "0.1", "--eval-games", "0"},
          "weights"};
}

}  // namespace manamill
