#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include "engine/core/error.hpp"

namespace manamill {

/// Bytes that are read once, from first to last, in constant memory.
class ByteSource {
 public:
  /// `name` is what errors call it.
  explicit ByteSource(std::string name) : name_(std::move(name)) {}
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  /// Fills the start of `buffer`, which isn't empty, and gives the count: 0 only at the end, once
  /// every check has passed. Throws Error for what is unreadable, damaged or cut short.
  [[nodiscard]] virtual std::size_t read(std::span<char> buffer) = 0;

  /// The next `count` bytes, or all that are left.
  [[nodiscard]] std::string take(std::size_t count);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Error refusal(const std::string& cause) const {
    return Error::bad_input(name_ + ": " + cause);
  }

 private:
  std::string name_;
};

/// The text in a file or pipe, which may be inside gzip, tar or both, whatever its name. UTF-16 and
/// UTF-32 come out as UTF-8; other bytes stay as they are.
[[nodiscard]] std::unique_ptr<ByteSource> open_text_stream(const std::filesystem::path& path);

/// Joins all members. Refuses a stream that, past its first 64 MiB, has grown over 500-fold.
[[nodiscard]] std::unique_ptr<ByteSource> inflate_gzip(std::unique_ptr<ByteSource> packed);

/// The archive's one file. Folders and hidden files are passed over; a second file is refused.
[[nodiscard]] std::unique_ptr<ByteSource> only_file_of_tar(std::unique_ptr<ByteSource> archive);

}  // namespace manamill
