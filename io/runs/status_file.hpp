#pragma once

// A run's status.json, which rank 0 rewrites while a job runs. It is there to be looked at: no
// result depends on it.

#include <chrono>
#include <filesystem>
#include <string>

#include "io/json/json.hpp"

namespace manamill {

inline constexpr std::chrono::seconds kStatusInterval{3};

/// Adds the format, this machine's name and the time to an object, and replaces the file with it.
void write_status(const std::filesystem::path& run, const Json& status);

/// An empty object if the file is missing or damaged. Otherwise it has "state", "host" and
/// "updated", the seconds since 1970.
[[nodiscard]] Json read_status(const std::filesystem::path& run);

[[nodiscard]] std::string host_name();

/// How long ago, by this machine's clock, a status was written.
[[nodiscard]] std::chrono::seconds age_of_status(const Json& status);

}  // namespace manamill
