#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

namespace manamill {

enum class IfExists : std::uint8_t { Refuse, Replace };

/// Writes under a temporary name, syncs, and renames. Whatever happens, readers find the whole file
/// or none of it. Throws Error with the path and the cause.
void write_sealed(const std::filesystem::path& path, std::string_view bytes,
                  IfExists if_exists = IfExists::Refuse);

/// Deletes what writers that were killed have left in `folder`. No one may be writing there.
void remove_unsealed(const std::filesystem::path& folder);

}  // namespace manamill
