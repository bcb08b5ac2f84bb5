#pragma once

#include <string>
#include <vector>

#include "io/models/model_file.hpp"
#include "jobs/cli/context.hpp"
#include "jobs/games/tally.hpp"

namespace manamill {

/// How a net did in seat 0 against a fixed bot.
struct Verdict {
  std::string opponent;
  Tally tally;
};

/// Plays that many mirror games with the run's model against random, and as many against greedy,
/// taking the decks in turn. Every rank must call it.
[[nodiscard]] std::vector<Verdict> judge_model(Context& context,
                                               const std::vector<std::string>& decks,
                                               std::uint64_t games);

/// Prints the result of a self-play job.
void report_selfplay(const Context& context, const Checkpoint& checkpoint,
                     const std::vector<Verdict>& verdicts);

}  // namespace manamill
