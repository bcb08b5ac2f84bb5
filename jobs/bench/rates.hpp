#pragma once

// Measurements of this machine. Each takes about `seconds` of processor time, and is a rate for
// each second of that, so it is the rate of one core however busy the others are.

#include <cstdint>
#include <string>

#include "jobs/games/lineup.hpp"
#include "search/mcts/leaves.hpp"

namespace manamill {

struct MirrorRates {
  double games = 0;
  double decisions = 0;
  double turns_per_game = 0;
};

/// One of the lineup's bots against itself, with each deck equally often.
[[nodiscard]] MirrorRates measure_mirrors(const Lineup& lineup, std::uint32_t bot,
                                          std::uint64_t seed, double seconds);

/// Iterations of the default search, on positions from games that the lineup's `bot` plays.
[[nodiscard]] double measure_search(const Lineup& lineup, std::uint32_t bot, Leaves leaves,
                                    std::uint64_t seed, double seconds);

/// Iterations for each second on the clock, so these do depend on how busy the machine is.
struct SearchScaling {
  double one_thread = 0;
  double two_threads = 0;
  bool same_answer = true;  ///< In every figure of every search.
};

/// Runs each search of 1,000 iterations twice, on the same positions as `measure_search`.
[[nodiscard]] SearchScaling measure_scaling(const Lineup& lineup, std::uint32_t bot,
                                            std::uint64_t seed, double seconds);

/// Copies of a game.
[[nodiscard]] double measure_clones(const Lineup& lineup, double seconds);

/// The digest of a fixed set of games: each bot against itself, with each deck against each other.
[[nodiscard]] std::string signature_of(const Lineup& lineup);

}  // namespace manamill
