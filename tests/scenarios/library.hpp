#pragma once

#include <filesystem>
#include <vector>

#include "io/cards/card_files.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/scenarios/scenario_file.hpp"

namespace manamill {

inline std::filesystem::path scenario_folder() {
  return std::filesystem::path(MANAMILL_SOURCE_DIR) / "tests" / "scenarios";
}

/// The scenarios of every JSON file in the folder.
inline std::vector<scenario::Scenario> scenarios_in(const CardPool& pool,
                                                    const std::filesystem::path& folder) {
  std::vector<scenario::Scenario> scenarios;
  for (const std::filesystem::path& path : list_files(folder, ".json")) {
    const auto more = parse_scenarios(pool, read_text(path));
    scenarios.insert(scenarios.end(), more.begin(), more.end());
  }
  return scenarios;
}

}  // namespace manamill
