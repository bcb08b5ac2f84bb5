#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "io/files/sealed_file.hpp"
#include "io/hdf5/group.hpp"

namespace manamill::hdf5 {

/// What kind of file this is, kept in the root's attributes `format` and `format_version`.
struct Format {
  std::string_view name;  ///< Such as "manamill-shard".
  int version = 1;
};

/// Builds a file in memory by calling `fill` on its root, then writes it with write_sealed. After
/// HDF5's own bytes comes a checksum of them all, for verify_checksum.
/// No Group of the file may outlive `fill`.
void write_file(const std::filesystem::path& path, Format format,
                const std::function<void(Group& root)>& fill,
                IfExists if_exists = IfExists::Refuse);

/// The root of a sealed file, which stays open, unlocked, as long as any of its groups does.
/// Throws Error if the file is missing, damaged, of another format or of a later version.
[[nodiscard]] Group open_file(const std::filesystem::path& path, Format format);

/// Whether a plain file begins as HDF5 does. A pipe is left unread.
[[nodiscard]] bool is_hdf5(const std::filesystem::path& path);

/// Whether an HDF5 file is of that format, in any version. Throws Error if it is damaged.
[[nodiscard]] bool has_format(const std::filesystem::path& path, Format format);

}  // namespace manamill::hdf5
