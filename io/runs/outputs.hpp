#pragma once

// The one rule for all that a command writes: it replaces nothing but its own earlier output.
// Commands ask before they start work, so that a refusal costs and changes nothing.

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace manamill {

/// How to know a file that the same command has written.
struct OwnOutput {
  std::string name;  ///< For a message, such as "a report page".
  /// Is given the file's first few KB.
  std::function<bool(std::string_view start)> matches;
};

/// Throws Error unless the path's folder exists, and the path is free, an empty file or `own`.
/// What a run keeps or may come to keep is never free.
void require_room_for(const std::filesystem::path& path, const OwnOutput& own);

/// The same for an output that replaces nothing at all, and whose folder may be missing.
void require_new_file(const std::filesystem::path& path);

/// Throws Error if a folder without a run holds anything that a run of that command would write.
/// Other files, such as a batch script or a log, may share a run's folder.
void require_room_for_run(const std::filesystem::path& folder, const std::string& command);

}  // namespace manamill
