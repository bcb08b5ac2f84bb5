#pragma once

#include <filesystem>

#include "io/json/json.hpp"

namespace manamill {

/// What `status` prints with --json. It writes nothing. Throws Error if the folder holds no run and
/// none has been submitted for it.
[[nodiscard]] Json state_of_run(const std::filesystem::path& run);

}  // namespace manamill
