#pragma once

#include <string>

#include "cluster/slurm/batch_script.hpp"

namespace manamill {

/// The site's settings from the profile at `path`. If that is empty, from the file that
/// MANAMILL_PROFILE names, or else from the user's own if there is one. Throws Error for a bad one.
[[nodiscard]] slurm::Site read_profile(const std::string& path);

}  // namespace manamill
