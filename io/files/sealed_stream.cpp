#include "io/files/sealed_stream.hpp"

#include <fmt/format.h>

#include <cstdio>

namespace manamill {

SealedStream::SealedStream(std::filesystem::path path)
    : path_(std::move(path)),
      unsealed_(fmt::format("{}.{}{}", path_.string(), getpid(), kUnsealedExtension)),
      file_(unsealed_, O_WRONLY | O_CREAT | O_TRUNC) {
  if (!file_.is_open()) throw failure();
}

SealedStream::~SealedStream() {
  if (!unsealed_.empty()) ::unlink(unsealed_.c_str());
}

void SealedStream::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file_.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) throw failure();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void SealedStream::seal() {
  if (::fsync(file_.number()) != 0 || std::rename(unsealed_.c_str(), path_.c_str()) != 0) {
    throw failure();
  }
  unsealed_.clear();
  // This makes the rename last. Some file systems can't sync a folder, so a failure is no error.
  const Descriptor folder(path_.has_parent_path() ? path_.parent_path() : ".", O_RDONLY);
  if (folder.is_open()) ::fsync(folder.number());
}

Error SealedStream::failure() const {
  return Error::fault(fmt::format("{}: cannot write: {}", path_.string(), system_cause()));
}

}  // namespace manamill
