#pragma once

#include "jobs/run/job.hpp"
#include "jobs/viewing/replay/game_log.hpp"

namespace manamill {

struct ReplayOptions {
  std::string run;  ///< A run's folder, or one shard.
  std::optional<std::uint64_t> game;
  std::string html;  ///< A file for that game's page, if one is wanted.
  bool verify = false;
};

struct ReplayResult : JobResult {
  GameLog log;
};

/// Plays one stored game again, or checks that all of a run's games replay.
[[nodiscard]] ReplayResult run_replay(const ReplayOptions& options, Job& job);

}  // namespace manamill
