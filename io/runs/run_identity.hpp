#pragma once

#include <filesystem>
#include <string>

namespace manamill {

/// A fingerprint of the run that keeps its shards in that folder, or "" if it is no run's. It
/// covers the command, the build that started the run, and all settings but those that extend it.
/// So two games with the same fingerprint and index are the same game, wherever they are kept.
[[nodiscard]] std::string run_identity(const std::filesystem::path& shards);

}  // namespace manamill
