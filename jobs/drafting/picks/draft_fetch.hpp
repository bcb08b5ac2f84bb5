#pragma once

#include "io/seventeenlands/draft_download.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

struct DraftFetchOptions {
  std::string set;
  std::string event = "PremierDraft";
  std::string out = ".";
  bool refresh = false;
  std::string base_url{kSeventeenLandsUrl};
};

/// Downloads a set's human picks from 17Lands.
[[nodiscard]] JobResult run_draft_fetch(const DraftFetchOptions& options, Job& job);

}  // namespace manamill
