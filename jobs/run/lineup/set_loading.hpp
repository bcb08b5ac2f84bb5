#pragma once

#include "engine/draft/card_set.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// A SET as users name it: a file, whose warnings are noted, or else the code of a built-in set.
/// Without a name, the default set. Throws Error.
[[nodiscard]] CardSet load_set(Job& job, const std::string& name, const std::string& booster = "");

}  // namespace manamill
