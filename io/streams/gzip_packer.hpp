#pragma once

#include <memory>
#include <string>

struct z_stream_s;

namespace manamill {

/// Makes one gzip stream, piece by piece, for speed more than for size.
class GzipPacker {
 public:
  GzipPacker();
  GzipPacker(const GzipPacker&) = delete;
  GzipPacker& operator=(const GzipPacker&) = delete;
  ~GzipPacker();

  /// The next bytes of the stream, which may be none as yet.
  [[nodiscard]] std::string pack(std::string text);
  /// Its last bytes.
  [[nodiscard]] std::string finish();

 private:
  [[nodiscard]] std::string drain(int flush);

  std::unique_ptr<z_stream_s> stream_;
};

}  // namespace manamill
