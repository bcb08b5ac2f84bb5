#pragma once

#include "jobs/tournament/rounds.hpp"

namespace manamill {

/// The standings and matchups, without anything that tells of this one job.
[[nodiscard]] Json tournament_json(const std::vector<Entrant>& entrants,
                                   const TournamentResult& result);

}  // namespace manamill
