#pragma once

#include <vector>

#include "engine/scenario/scenario.hpp"

namespace manamill {

/// Reads a file in the format of docs/scenarios.md. Throws Error with the file, the scenario, the
/// step and the cause.
[[nodiscard]] std::vector<scenario::Scenario> parse_scenarios(const CardPool& pool,
                                                              const SourceFile& file);

}  // namespace manamill
