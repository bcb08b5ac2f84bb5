#pragma once

#include "jobs/run/job.hpp"
#include "jobs/statistics/seat_filter.hpp"

namespace manamill {

struct StatsOptions {
  std::vector<std::string> paths;  ///< Runs, shards, 17Lands game files, or folders of them.
  SeatFilter filter;
  std::size_t pairs = 20;
  std::string pairs_by = "win-rate";
  // Files for the tables of cards, decks and pairs, if they are wanted.
  std::string csv;
  std::string deck_csv;
  std::string pair_csv;

  [[nodiscard]] Limits limits() const {
    return {{"pairs", pairs, 0, 1e6}, {"pairs-by", pairs_by, {"win-rate", "synergy"}}};
  }
};

/// Gives deck and card statistics; or none, if it is stopped.
[[nodiscard]] JobResult run_stats(const StatsOptions& options, Job& job);

}  // namespace manamill
