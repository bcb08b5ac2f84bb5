#include "io/files/folder.hpp"

#include <fmt/format.h>

#include <unistd.h>
#include <algorithm>

#include "engine/core/error.hpp"

namespace manamill {

bool is_present(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure) {
    throw Error::bad_input(
        fmt::format("{}: cannot make the folder: {}", folder.string(), failure.message()));
  }
}

ProvisionalFolder::ProvisionalFolder(const std::filesystem::path& folder) {
  for (auto path = folder; path.has_relative_path() && !is_present(path);
       path = path.parent_path()) {
    made_.push_back(path);
  }
  make_folder(folder);
}

ProvisionalFolder::~ProvisionalFolder() {
  for (const std::filesystem::path& path : made_) ::rmdir(path.c_str());
}

std::vector<std::filesystem::path> list_files(const std::filesystem::path& folder,
                                              std::string_view extension) {
  std::error_code failure;
  const std::filesystem::directory_iterator entries(folder, failure);
  if (failure) {
    throw Error::bad_input(
        fmt::format("{}: cannot read the folder: {}", folder.string(), failure.message()));
  }
  std::vector<std::filesystem::path> files;
  for (const auto& entry : entries) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (!hidden && entry.path().extension() == extension) files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace manamill
