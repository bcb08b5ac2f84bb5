#pragma once

#include "io/sets/set_file.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// A SET as users name it: a file, or else the code of a built-in set. Without a name, the default
/// set. Throws Error.
[[nodiscard]] LoadedSet read_named_set(Job& job, const std::string& name,
                                       const std::string& booster);

/// The same with its usual boosters. Its warnings are noted.
[[nodiscard]] CardSet load_set(Job& job, const std::string& name);

}  // namespace manamill
