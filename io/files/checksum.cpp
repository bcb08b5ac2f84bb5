#include "io/files/checksum.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "engine/core/error.hpp"
#include "io/files/descriptor.hpp"

namespace manamill {
namespace {

constexpr std::string_view kChecksumLabel = "manamill-crc";
constexpr std::size_t kTrailerBytes = kChecksumLabel.size() + sizeof(std::uint32_t);
constexpr std::size_t kChecksumBlock = std::size_t{1} << 16U;

std::string trailer_for(std::uint32_t checksum) {
  std::string trailer(kChecksumLabel);
  for (unsigned shift = 0; shift < 32; shift += 8) trailer += static_cast<char>(checksum >> shift);
  return trailer;
}

void read_fully_at(const Descriptor& file, const std::filesystem::path& path, std::uint64_t offset,
                   void* to, std::size_t count) {
  const ssize_t got = pread(file.number(), to, count, static_cast<off_t>(offset));
  if (got == static_cast<ssize_t>(count)) return;
  throw Error::bad_input(fmt::format("{}: cannot read: {}", path.string(),
                                     got < 0 ? system_cause() : "it ends early"));
}

}  // namespace

std::uint32_t checksum_of_file(const std::filesystem::path& path, std::uint64_t length) {
  const Descriptor file(path, O_RDONLY);
  if (!file.is_open()) {
    throw Error::bad_input(fmt::format("{}: cannot read: {}", path.string(), system_cause()));
  }
  std::vector<Bytef> block(kChecksumBlock);
  uLong checksum = 0;
  for (std::uint64_t offset = 0; offset < length; offset += block.size()) {
    block.resize(std::min<std::uint64_t>(block.size(), length - offset));
    read_fully_at(file, path, offset, block.data(), block.size());
    checksum = crc32_z(checksum, block.data(), block.size());
  }
  return static_cast<std::uint32_t>(checksum);
}

void append_checksum(std::string& bytes) {
  const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
  bytes += trailer_for(static_cast<std::uint32_t>(checksum));
}

bool verify_checksum(const std::filesystem::path& path) {
  const Descriptor file(path, O_RDONLY);
  const off_t length = lseek(file.number(), -static_cast<off_t>(kTrailerBytes), SEEK_END);
  if (length < 0) return false;
  std::string trailer(kTrailerBytes, '\0');
  read_fully_at(file, path, length, trailer.data(), trailer.size());
  const std::string right = trailer_for(checksum_of_file(path, length));
  if (trailer == right) return true;
  // The right number after a wrong label is a damaged trailer, and not the lack of one.
  if (!trailer.starts_with(kChecksumLabel) &&
      !trailer.ends_with(right.substr(kChecksumLabel.size()))) {
    return false;
  }
  throw Error::bad_input(path.string() + ": damaged: its contents don't match its checksum");
}

}  // namespace manamill
