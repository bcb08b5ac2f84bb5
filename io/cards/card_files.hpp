#pragma once

#include <filesystem>
#include <vector>

#include "engine/cards/card_pool.hpp"

namespace manamill {

/// Every *.cards file in a folder, sorted by name, for a CardLibrary. Throws Error if there is
/// none, or one can't be read.
[[nodiscard]] std::vector<SourceFile> read_card_files(const std::filesystem::path& folder);

/// The names in that folder that seem to hold cards, but that read_card_files passes over: files
/// with another extension, and folders.
[[nodiscard]] std::vector<std::string> unread_card_files(const std::filesystem::path& folder);

/// The files under their bare names, as runs and shards keep them.
[[nodiscard]] std::vector<SourceFile> without_folders(std::vector<SourceFile> files);

}  // namespace manamill
