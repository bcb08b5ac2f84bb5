#include "io/streams/byte_source.hpp"

#include <poll.h>
#include <string_view>

#include "engine/core/abandonment.hpp"
#include "io/files/descriptor.hpp"
#include "io/files/text_file.hpp"

namespace manamill {
namespace {

constexpr std::size_t kSniffedBytes = 512;
constexpr std::size_t kTarMarkOffset = 257;
constexpr std::size_t kRecodedBlock = std::size_t{1} << 16U;

class FileSource : public ByteSource {
 public:
  explicit FileSource(const std::filesystem::path& path)
      : ByteSource(path.string()), file_(path, O_RDONLY) {
    if (!file_.is_open()) throw refusal("cannot read: " + system_cause());
  }

  std::size_t read(std::span<char> buffer) override {
    constexpr int kPollMilliseconds = 100;
    for (;;) {
      throw_if_abandoned();
      // A pipe may stay silent for any time.
      pollfd wanted{.fd = file_.number(), .events = POLLIN, .revents = 0};
      if (::poll(&wanted, 1, kPollMilliseconds) <= 0) continue;
      const ssize_t count = ::read(file_.number(), buffer.data(), buffer.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) throw refusal("cannot read: " + system_cause());
    }
  }

 private:
  Descriptor file_;
};

/// Moves the start of `bytes` into `buffer`, and gives the count.
std::size_t hand_over(std::string& bytes, std::span<char> buffer) {
  const std::size_t count = bytes.copy(buffer.data(), buffer.size());
  bytes.erase(0, count);
  return count;
}

/// Gives again the bytes that were taken from a source, and then the rest of it.
class RewoundSource : public ByteSource {
 public:
  RewoundSource(std::string taken, std::unique_ptr<ByteSource> rest)
      : ByteSource(rest->name()), taken_(std::move(taken)), rest_(std::move(rest)) {}

  std::size_t read(std::span<char> buffer) override {
    return taken_.empty() ? rest_->read(buffer) : hand_over(taken_, buffer);
  }

 private:
  std::string taken_;
  std::unique_ptr<ByteSource> rest_;
};

class RecodedSource : public ByteSource {
 public:
  RecodedSource(std::unique_ptr<ByteSource> wide, const char* encoding)
      : ByteSource(wide->name()), wide_(std::move(wide)), encoding_(encoding) {}

  std::size_t read(std::span<char> buffer) override {
    if (ready_.empty()) {
      const std::string block = wide_->take(kRecodedBlock);
      std::optional<std::string> text = to_utf8(block, encoding_);
      // The block may end between the two halves of a character.
      if (!text) text = to_utf8(block + wide_->take(2), encoding_);
      if (!text) throw refusal("not a text file; save it as UTF-8");
      ready_ = std::move(*text);
    }
    return hand_over(ready_, buffer);
  }

 private:
  std::unique_ptr<ByteSource> wide_;
  const char* encoding_;
  std::string ready_;
};

/// The first bytes of a source, which will still give them.
std::string sniff(std::unique_ptr<ByteSource>& source) {
  std::string start = source->take(kSniffedBytes);
  source = std::make_unique<RewoundSource>(start, std::move(source));
  return start;
}

}  // namespace

std::string ByteSource::take(std::size_t count) {
  std::string bytes(count, '\0');
  std::size_t filled = 0;
  for (std::size_t got = 1; filled < count && got > 0; filled += got) {
    got = read(std::span(bytes).subspan(filled));
  }
  bytes.resize(filled);
  return bytes;
}

std::unique_ptr<ByteSource> open_text_stream(const std::filesystem::path& path) {
  using namespace std::string_view_literals;
  std::unique_ptr<ByteSource> source = std::make_unique<FileSource>(path);
  if (sniff(source).starts_with("\x1F\x8B")) source = inflate_gzip(std::move(source));
  if (const std::string start = sniff(source);
      start.find("ustar", kTarMarkOffset) == kTarMarkOffset && start.find('\0') < start.size()) {
    source = only_file_of_tar(std::move(source));
  }
  const std::string start = sniff(source);
  if (const char* encoding = marked_encoding(start); encoding && encoding != "UTF-8"sv) {
    return std::make_unique<RecodedSource>(std::move(source), encoding);
  }
  if (start.find('\0') != std::string::npos) {
    throw source->refusal("not text, whether plain or inside gzip or tar");
  }
  return source;
}

}  // namespace manamill
