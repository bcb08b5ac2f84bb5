#pragma once

#include "jobs/decks/evolution/evolve.hpp"
#include "jobs/run/lineup/lineup.hpp"

namespace manamill::evolution {

/// Everything that an evolution starts from, loaded and checked.
struct Plan {
  /// Throws Error for any bad input. The job must outlive it.
  Plan(Job& job, EvolveOptions given);

  /// All that affects the results, for Job::open_run.
  [[nodiscard]] Json settings() const;

  EvolveOptions options;  ///< With every default filled in.
  std::uint64_t seed;
  Lineup lineup;  ///< The opponents; the pilot, and then the bots that check the winner.
  Legality legality;
  std::vector<Deck> starts;
};

/// What chance is needed for. Each use has its own seed in each generation.
enum class Stream : std::uint8_t { Breeding, Opponents, Fitness, Validation };

[[nodiscard]] constexpr std::uint64_t seed_of(std::uint64_t seed, Stream stream,
                                              std::uint64_t generation) {
  return mix(mix(seed, static_cast<std::uint64_t>(stream)), generation);
}

}  // namespace manamill::evolution
