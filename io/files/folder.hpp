#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace manamill {

/// Whether anything that we may see has that path. Never throws.
[[nodiscard]] bool is_present(const std::filesystem::path& path);

/// Makes the folder and its parents where they are missing. Throws Error with the cause.
void make_folder(const std::filesystem::path& folder);

/// A folder for a file that may never come. What it has had to make is removed again at the end,
/// if it is still empty.
class ProvisionalFolder {
 public:
  explicit ProvisionalFolder(const std::filesystem::path& folder);
  ProvisionalFolder(const ProvisionalFolder&) = delete;
  ProvisionalFolder& operator=(const ProvisionalFolder&) = delete;
  ~ProvisionalFolder();

 private:
  std::vector<std::filesystem::path> made_;  ///< Innermost first.
};

/// The entries of `folder` with that extension (".h5"), sorted by name, without hidden ones.
/// Throws Error if the folder can't be read.
[[nodiscard]] std::vector<std::filesystem::path> list_files(const std::filesystem::path& folder,
                                                            std::string_view extension);

}  // namespace manamill
