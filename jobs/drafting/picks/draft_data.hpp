#pragma once

#include "io/picks/pick_data.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// Recorded picks, and whose count.
struct PickDataOptions {
  std::vector<std::string> paths;
  std::optional<float> min_win_rate;
  std::optional<int> min_games;
  std::optional<std::string> min_rank;
  bool skip_bad_rows = false;

  [[nodiscard]] Limits limits() const {
    return {{"min-win-rate", min_win_rate, 0, 1},
            {"min-games", min_games, 0, INT32_MAX},
            {"min-rank", min_rank, {kArenaRanks.begin(), kArenaRanks.end()}}};
  }
};

/// `as_first_release` is PickReading's. Throws Error with file, line and cause.
[[nodiscard]] PickData read_picks(const PickDataOptions& options, bool as_first_release = false);

/// Notes what was left out or guessed, and adds the counts to a job's result.
void account_for(const PickData& data, const Job& job, Json& result);

struct DraftConvertOptions {
  PickDataOptions data;
  std::string out;  ///< A new file.
};

/// Stores 17Lands draft files as compact HDF5.
[[nodiscard]] JobResult run_draft_convert(const DraftConvertOptions& options, Job& job);

struct DraftStatsOptions {
  PickDataOptions data;
  int seats = 8;

  [[nodiscard]] Limits limits() const { return {{"seats", seats, 1, 255}}; }
};

/// Tells how early each card goes: ALSA and ATA.
[[nodiscard]] JobResult run_draft_stats(const DraftStatsOptions& options, Job& job);

}  // namespace manamill
