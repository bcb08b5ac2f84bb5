#pragma once

#include "jobs/drafting/pods/pod_tally.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

struct DraftSimOptions {
  std::uint64_t pods = 100;
  std::string set;  ///< A file, or none for Sixth Edition.
  std::string booster;
  std::vector<std::string> pickers{"archetype"};
  int seats = PodShape().seats;
  int rounds = PodShape().rounds;
  std::optional<int> pack_size;
  bool play = false;
  std::string bot = "greedy";
  std::string ratings;
  bool no_csv = false;

  [[nodiscard]] Limits limits() const {
    return {{"pods", pods, 1, 1e9},
            {"seats", seats, 1, kMostSeats},
            {"rounds", rounds, 1, 20},
            {"pack-size", pack_size, 1, kMostBoosterCards}};
  }
};

/// Simulates booster drafts, and logs every pick if there is an `out`.
[[nodiscard]] JobResult run_draft_sim(const DraftSimOptions& options, Job& job);

}  // namespace manamill
