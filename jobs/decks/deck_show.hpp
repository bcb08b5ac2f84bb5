#pragma once

#include "io/decks/deck_file.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

struct DeckShowResult : JobResult {
  BoardCounts counts;
  std::map<std::string, std::string> unsupported;  ///< Each with its nearest card, if any.
  std::string objection;                           ///< Why it can't be played, if it can't.
};

/// Tells how a deck file or a stock deck is read.
[[nodiscard]] DeckShowResult run_deck_show(const std::string& deck, Job& job);

}  // namespace manamill
