// ISA-L inflates the long runs of zeros in tables of counts several times as fast as zlib.

#include <fmt/format.h>
#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "io/streams/byte_source.hpp"

namespace manamill {
namespace {

constexpr std::size_t kPackedBlock = std::size_t{1} << 16U;
// Tables of card counts, nearly all zeros, grow about 100-fold. Deflate's own limit is 1032.
constexpr std::uint64_t kMostGrowth = 500;
constexpr std::uint64_t kUnwatchedBytes = std::uint64_t{64} << 20U;

class GzipSource : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> packed)
      : ByteSource(packed->name()), packed_(std::move(packed)), block_(kPackedBlock) {
    isal_inflate_init(&stream_);
  }

  std::size_t read(std::span<char> buffer) override {
    const auto room = static_cast<std::uint32_t>(std::min<std::size_t>(buffer.size(), UINT32_MAX));
    stream_.next_out = reinterpret_cast<std::uint8_t*>(buffer.data());
    stream_.avail_out = room;
    while (stream_.avail_out == room && inflate_some()) {
    }
    const std::size_t count = room - stream_.avail_out;
    bytes_out_ += count;
    if (bytes_out_ > kUnwatchedBytes + kMostGrowth * bytes_in_) {
      throw refusal(fmt::format(
          "grows over {}-fold as it is unpacked; if that is right, unpack it first", kMostGrowth));
    }
    return count;
  }

 private:
  /// Where the stream stands, as to its members.
  enum class Part : std::uint8_t { Between, Header, Body };

  /// False at the end of the last member.
  bool inflate_some() {
    if (stream_.avail_in == 0) {
      stream_.avail_in = static_cast<std::uint32_t>(packed_->read(block_));
      stream_.next_in = reinterpret_cast<std::uint8_t*>(block_.data());
      bytes_in_ += stream_.avail_in;
    }
    const bool drained = stream_.avail_in == 0;
    if (part_ == Part::Between) {
      if (drained) return false;
      isal_inflate_reset(&stream_);
      isal_gzip_header_init(&header_);
      part_ = Part::Header;
    }
    const std::uint32_t room = stream_.avail_out;
    if ((part_ == Part::Header ? read_header() : read_body()) < 0) {
      throw refusal("the gzip data is damaged");
    }
    if (drained && part_ != Part::Between && stream_.avail_out == room) {
      throw refusal("the gzip data is cut short");
    }
    return true;
  }

  int read_header() {
    const int status = isal_read_gzip_header(&stream_, &header_);
    if (status == ISAL_DECOMP_OK) part_ = Part::Body;
    return status;
  }

  int read_body() {
    stream_.crc_flag = ISAL_GZIP_NO_HDR_VER;
    const int status = isal_inflate(&stream_);
    if (stream_.block_state == ISAL_BLOCK_FINISH) part_ = Part::Between;
    return status;
  }

  std::unique_ptr<ByteSource> packed_;
  std::vector<char> block_;
  inflate_state stream_{};
  isal_gzip_header header_{};
  Part part_ = Part::Between;
  std::uint64_t bytes_in_ = 0;
  std::uint64_t bytes_out_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> inflate_gzip(std::unique_ptr<ByteSource> packed) {
  return std::make_unique<GzipSource>(std::move(packed));
}

}  // namespace manamill
