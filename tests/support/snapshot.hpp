#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "io/files/text_file.hpp"

namespace manamill {

/// Every entry under a folder. For a file, it tells any rewriting, even with the same bytes.
inline std::map<std::string, std::string> snapshot_of(const std::filesystem::path& folder) {
  std::map<std::string, std::string> entries;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    std::string& state = entries[entry.path().lexically_relative(folder)];
    if (!entry.is_regular_file()) continue;
    state = fingerprint_of(read_bytes(entry.path(), kMaxTextBytes)) + " at " +
            std::to_string(entry.last_write_time().time_since_epoch().count());
  }
  return entries;
}

}  // namespace manamill
