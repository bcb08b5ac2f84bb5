#pragma once

// Reading a run that may be under way, or from another version: what is absent is no error.

#include <filesystem>
#include <string>

#include "io/json/json.hpp"

namespace manamill::pages {

/// A file of results, or null if there is none yet. Throws Error for a damaged or a later one.
[[nodiscard]] Json read_results(const std::filesystem::path& path);

/// The objects in metrics.jsonl, less a last line that is still being written.
[[nodiscard]] Json read_metrics(const std::filesystem::path& run);

/// Null if `object` is no object or lacks the key.
[[nodiscard]] const Json& member_at(const Json& object, const std::string& key);
/// Not a number if there is none.
[[nodiscard]] double number_at(const Json& object, const std::string& key);
/// Empty if there is none.
[[nodiscard]] std::string text_at(const Json& object, const std::string& key);

}  // namespace manamill::pages
