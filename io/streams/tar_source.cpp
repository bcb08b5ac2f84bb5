// A tar archive is a header of 512 bytes and then the contents, padded to 512, for each entry.

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/core/text.hpp"
#include "io/streams/byte_source.hpp"

namespace manamill {
namespace {

constexpr std::size_t kTarBlock = 512;
constexpr std::size_t kTarNameBytes = 100;
constexpr std::size_t kTarSizeOffset = 124;
constexpr std::size_t kTarSizeBytes = 12;
constexpr std::size_t kTarTypeOffset = 156;
constexpr std::size_t kTarSkipBytes = std::size_t{1} << 16U;

std::optional<std::uint64_t> leading_number(std::string_view text, int base) {
  std::uint64_t number = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return result.ec == std::errc{} ? std::optional(number) : std::nullopt;
}

/// In octal, or from 8 GiB on in binary, which the top bit marks.
std::optional<std::uint64_t> tar_entry_size(std::string_view header) {
  const std::string_view field = header.substr(kTarSizeOffset, kTarSizeBytes);
  if (field.front() != '\x80') return leading_number(trim(field), 8);
  std::uint64_t size = 0;
  for (const char byte : field.substr(1)) size = size << 8U | static_cast<unsigned char>(byte);
  return size;
}

/// macOS adds a hidden file beside each real one.
bool is_visible_file(std::string_view header) {
  const std::string_view path = header.substr(0, std::min(kTarNameBytes, header.find('\0')));
  const char type = header[kTarTypeOffset];
  return (type == '0' || type == '\0') && !path.substr(path.rfind('/') + 1).starts_with('.');
}

class TarSource : public ByteSource {
 public:
  explicit TarSource(std::unique_ptr<ByteSource> archive)
      : ByteSource(archive->name()), archive_(std::move(archive)) {
    if (!find_file()) throw refusal("the tar archive holds no file");
  }

  std::size_t read(std::span<char> buffer) override {
    if (left_ == 0) {
      if (!std::exchange(ended_, true)) read_to_end();
      return 0;
    }
    const std::size_t count = archive_->read(buffer.first(std::min(buffer.size(), left_)));
    if (count == 0) throw cut_short();
    left_ -= count;
    return count;
  }

 private:
  [[nodiscard]] Error cut_short() const { return refusal("the tar archive is cut short"); }

  std::string take_all(std::size_t count) {
    std::string bytes = archive_->take(count);
    if (bytes.size() < count) throw cut_short();
    return bytes;
  }

  /// Goes on to the contents of the next visible file, if there is one.
  bool find_file() {
    std::string extension;  // A pax header, which may give the next entry's size.
    for (;;) {
      while (left_ > 0) left_ -= take_all(std::min(left_, kTarSkipBytes)).size();
      take_all(padding_);
      const std::string header = take_all(kTarBlock);
      if (header.front() == '\0') return false;

      const std::size_t key = extension.find(" size=");
      const auto size = key == std::string::npos ? tar_entry_size(header)
                                                 : leading_number(extension.substr(key + 6), 10);
      if (!size) throw refusal("the tar archive is damaged");
      left_ = *size;
      padding_ = (kTarBlock - left_ % kTarBlock) % kTarBlock;
      if (is_visible_file(header)) return true;
      extension = take_all(header[kTarTypeOffset] == 'x' ? std::min(left_, kTarSkipBytes) : 0);
      left_ -= extension.size();
    }
  }

  /// A gzip around the archive has its checksum at the very end.
  void read_to_end() {
    if (find_file()) throw refusal("the tar archive holds more than one file; unpack it first");
    while (!archive_->take(kTarSkipBytes).empty()) {
    }
  }

  std::unique_ptr<ByteSource> archive_;
  std::size_t left_ = 0;  ///< Of the current entry's contents.
  std::size_t padding_ = 0;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> only_file_of_tar(std::unique_ptr<ByteSource> archive) {
  return std::make_unique<TarSource>(std::move(archive));
}

}  // namespace manamill
