#pragma once

#include <filesystem>
#include <vector>

namespace manamill {

/// What one release stored, such as "0.1.0". Tests that write work on a copy.
inline std::filesystem::path release_folder(const std::filesystem::path& version) {
  return MANAMILL_SOURCE_DIR "/tests/formats" / version;
}

inline std::vector<std::filesystem::path> release_folders() {
  std::vector<std::filesystem::path> folders;
  for (const auto& entry : std::filesystem::directory_iterator(release_folder(""))) {
    if (entry.is_directory()) folders.push_back(entry);
  }
  return folders;
}

}  // namespace manamill
