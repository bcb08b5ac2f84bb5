#include "io/files/sealed_file.hpp"

#include <fmt/core.h>

#include <cstdio>

#include "engine/core/error.hpp"
#include "io/files/descriptor.hpp"
#include "io/files/folder.hpp"

namespace manamill {
namespace {

constexpr std::string_view kUnsealedExtension = ".unsealed";

/// Leaves the cause of a failure in errno.
bool write_and_sync(const std::filesystem::path& path, std::string_view bytes) {
  const Descriptor file(path, O_WRONLY | O_CREAT | O_TRUNC);
  if (!file.is_open()) return false;
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return ::fsync(file.number()) == 0;
}

/// Makes a rename last. Some file systems can't sync a folder, so a failure is no error.
void sync_folder_of(const std::filesystem::path& path) {
  const Descriptor folder(path.has_parent_path() ? path.parent_path() : ".", O_RDONLY);
  if (folder.is_open()) ::fsync(folder.number());
}

}  // namespace

void write_sealed(const std::filesystem::path& path, std::string_view bytes, IfExists if_exists) {
  if (if_exists == IfExists::Refuse && is_present(path)) {
    throw Error::fault(fmt::format("{}: exists already, and is not overwritten", path.string()));
  }
  const std::string unsealed = fmt::format("{}.{}{}", path.string(), getpid(), kUnsealedExtension);
  if (!write_and_sync(unsealed, bytes) || std::rename(unsealed.c_str(), path.c_str()) != 0) {
    const std::string cause = system_cause();
    ::unlink(unsealed.c_str());
    throw Error::fault(fmt::format("{}: cannot write: {}", path.string(), cause));
  }
  sync_folder_of(path);
}

void remove_unsealed(const std::filesystem::path& folder) {
  for (const auto& path : list_files(folder, kUnsealedExtension)) ::unlink(path.c_str());
}

}  // namespace manamill
