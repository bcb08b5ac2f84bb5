#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace manamill {

/// One key of a config file, with its values spelled as on a command line.
struct ConfigEntry {
  std::string key;
  std::vector<std::string> values;

  friend bool operator==(const ConfigEntry&, const ConfigEntry&) = default;
};

/// Reads a JSON object whose values are texts, numbers, true, false, or lists of those.
/// Throws Error with the file and the cause.
[[nodiscard]] std::vector<ConfigEntry> read_config(const std::filesystem::path& path);

}  // namespace manamill
