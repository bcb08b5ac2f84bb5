#pragma once

#include "io/scryfall/api.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

struct CardsFetchOptions {
  std::string set;
  bool rulings = false;
  std::optional<std::string> bulk;
  std::string out;  ///< The cache; by default the user's.
  bool refresh = false;
  std::string base_url = scryfall::kApiUrl;
  double timeout = 30;
  int retries = 3;

  [[nodiscard]] Limits limits() const {
    return {
        {"bulk", bulk, {"oracle-cards", "default-cards", "all-cards", "unique-artwork", "rulings"}},
        {"timeout", timeout, 0.1, 3600},
        {"retries", retries, 0, 10}};
  }
};

struct CardsFetchResult : JobResult {
  bool rulings_fetched = false;
};

/// Fetches a set's cards and rulings, or a bulk file, from Scryfall.
[[nodiscard]] CardsFetchResult run_cards_fetch(const CardsFetchOptions& options, Job& job);

}  // namespace manamill
