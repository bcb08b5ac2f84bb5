#pragma once

#include <filesystem>

#include "jobs/run/games/stored_games.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// Writes the game in that row, which must replay, as a page to step through. `run` is the folder
/// that may hold its run.json.
void write_replay_page(const Job& job, const std::filesystem::path& page, const StoredGames& stored,
                       std::size_t row, const std::filesystem::path& run);

}  // namespace manamill
