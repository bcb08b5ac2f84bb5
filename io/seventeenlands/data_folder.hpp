#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/hdf5/file.hpp"

namespace manamill {

/// The files that hold picks, or games.
struct DataKind {
  hdf5::Format format;
  std::string_view column;  ///< What only such a table has. Empty if no table will do.
};

struct DataFolder {
  std::vector<std::filesystem::path> files;   ///< Of the kind: HDF5 first, and then by name.
  std::vector<std::filesystem::path> others;  ///< Folders too, but nothing hidden.

  /// A line that names the `others`, if there are any. `cause` is such as "they hold no picks".
  [[nodiscard]] std::optional<std::string> note(std::string_view cause) const;
};

/// Tells a folder's files by what they hold. Throws Error for one that is named as a table or as
/// HDF5 and can't be read.
[[nodiscard]] DataFolder sort_data_folder(const std::filesystem::path& folder, DataKind kind);

/// A line that names the files of the kind that lie in a run's folder, beside the shards that alone
/// are read. Nothing if there are none.
[[nodiscard]] std::optional<std::string> note_beside_shards(const std::filesystem::path& run,
                                                            DataKind kind);

}  // namespace manamill
