#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <climits>
#include <cstdint>
#include <vector>

#include "io/streams/byte_source.hpp"

namespace manamill {
namespace {

constexpr std::size_t kPackedBlock = std::size_t{1} << 16U;
constexpr int kGzipWindow = 16 + MAX_WBITS;
// Tables of card counts, nearly all zeros, grow about 100-fold. Deflate's own limit is 1032.
constexpr std::uint64_t kMostGrowth = 500;
constexpr std::uint64_t kUnwatchedBytes = std::uint64_t{64} << 20U;

class GzipSource : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> packed)
      : ByteSource(packed->name()), packed_(std::move(packed)), block_(kPackedBlock) {
    if (inflateInit2(&stream_, kGzipWindow) != Z_OK) throw Error::fault("out of memory for gzip");
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read(std::span<char> buffer) override {
    const auto room = static_cast<uInt>(std::min<std::size_t>(buffer.size(), UINT_MAX));
    stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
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
  /// False at the end of the last member.
  bool inflate_some() {
    if (stream_.avail_in == 0) {
      stream_.avail_in = static_cast<uInt>(packed_->read(block_));
      stream_.next_in = reinterpret_cast<Bytef*>(block_.data());
      bytes_in_ += stream_.avail_in;
    }
    if (member_ended_) {
      if (stream_.avail_in == 0) return false;
      inflateReset(&stream_);
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) throw refusal("the gzip data is cut short");
    member_ended_ = status == Z_STREAM_END;
    if (status != Z_OK && !member_ended_) throw refusal("the gzip data is damaged");
    return true;
  }

  std::unique_ptr<ByteSource> packed_;
  std::vector<char> block_;
  z_stream stream_{};
  bool member_ended_ = false;
  std::uint64_t bytes_in_ = 0;
  std::uint64_t bytes_out_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> inflate_gzip(std::unique_ptr<ByteSource> packed) {
  return std::make_unique<GzipSource>(std::move(packed));
}

}  // namespace manamill
