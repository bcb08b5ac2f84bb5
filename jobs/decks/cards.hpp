#pragma once

#include "jobs/run/job.hpp"

namespace manamill {

/// Every card that decks may use; with a SET, only those of it.
[[nodiscard]] JobResult run_cards_list(const std::string& set, Job& job);

/// One card, with its abilities.
[[nodiscard]] JobResult run_cards_show(const std::string& name, Job& job);

struct CardsVerifyOptions {
  std::string file;  ///< Cards from Scryfall.
  std::string set = "6ed";
};

/// Fails if the pool's facts differ from the file's.
[[nodiscard]] JobResult run_cards_verify(const CardsVerifyOptions& options, Job& job);

}  // namespace manamill
