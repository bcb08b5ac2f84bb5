#pragma once

#include <cstdint>

#include "jobs/games/tally.hpp"
#include "jobs/output/table.hpp"

namespace manamill {

/// Two columns about all the games of a run, of which this job played `played` in that time.
[[nodiscard]] Table totals_table(const Tally& tally, std::uint64_t played, double seconds);

}  // namespace manamill
