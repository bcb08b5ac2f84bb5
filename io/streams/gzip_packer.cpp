#include "io/streams/gzip_packer.hpp"

#include <zlib.h>

#include "engine/core/error.hpp"

namespace manamill {

GzipPacker::GzipPacker() : stream_(std::make_unique<z_stream>()) {
  constexpr int kGzipWindow = MAX_WBITS + 16;
  if (deflateInit2(stream_.get(), Z_BEST_SPEED, Z_DEFLATED, kGzipWindow, MAX_MEM_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw Error::fault("cannot start zlib");
  }
}

GzipPacker::~GzipPacker() {
  deflateEnd(stream_.get());
}

std::string GzipPacker::pack(std::string text) {
  stream_->next_in = reinterpret_cast<Bytef*>(text.data());
  stream_->avail_in = static_cast<uInt>(text.size());
  return drain(Z_NO_FLUSH);
}

std::string GzipPacker::finish() {
  return drain(Z_FINISH);
}

std::string GzipPacker::drain(int flush) {
  constexpr uInt kPiece = 1U << 16U;
  std::string packed;
  do {
    packed.resize(packed.size() + kPiece);
    stream_->next_out = reinterpret_cast<Bytef*>(&packed[packed.size() - kPiece]);
    stream_->avail_out = kPiece;
    if (deflate(stream_.get(), flush) == Z_STREAM_ERROR) throw Error::fault("zlib has failed");
    packed.resize(packed.size() - stream_->avail_out);
  } while (stream_->avail_out == 0);
  return packed;
}

}  // namespace manamill
