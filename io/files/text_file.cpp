#include "io/files/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include "engine/core/error.hpp"
#include "engine/core/random.hpp"
#include "io/files/descriptor.hpp"

namespace manamill {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

}  // namespace

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    if ((plain.empty() || plain.back() == '\n') && text.starts_with(kUtf8Mark)) {
      text.remove_prefix(kUtf8Mark.size());
      continue;
    }
    if (!text.starts_with("\r\n")) plain += text.front() == '\r' ? '\n' : text.front();
    text.remove_prefix(1);
  }
  return plain;
}

const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.starts_with(kUtf8Mark)) return "UTF-8";
  if (bytes.size() >= 2 && bytes[0] != 0 && bytes[1] == 0) return "UTF-16LE";
  if (bytes.size() >= 2 && bytes[0] == 0 && bytes[1] != 0) return "UTF-16BE";
  return nullptr;
}

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

  std::string text(bytes.size() * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  if (in_left != 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

std::optional<std::string> decode_text(const std::string& bytes) {
  if (const char* encoding = marked_encoding(bytes)) return to_utf8(bytes, encoding);
  if (auto text = to_utf8(bytes, "UTF-8")) return text;

  // An editor that adds to a file may use another encoding than the one that wrote the rest.
  std::string text;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::size_t length = std::min(rest.find('\n'), rest.size() - 1) + 1;
    const std::string line(rest.substr(0, length));
    rest.remove_prefix(length);
    const bool is_ascii = std::ranges::all_of(line, [](unsigned char byte) { return byte < 0x80; });
    std::optional<std::string> decoded = is_ascii ? line : to_utf8(line, "UTF-8");
    if (!decoded) decoded = to_utf8(line, "WINDOWS-1252");
    if (!decoded) return std::nullopt;
    text += *decoded;
  }
  return text;
}

std::string read_bytes(const std::filesystem::path& path, std::size_t limit) {
  const auto unreadable = [&](const std::string& cause) {
    return Error::bad_input(fmt::format("{}: cannot read: {}", path.string(), cause));
  };
  const Descriptor file(path, O_RDONLY);
  if (!file.is_open()) throw unreadable(system_cause());

  std::string bytes;
  std::array<char, 1U << 16U> block{};
  for (;;) {
    const ssize_t count = ::read(file.number(), block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) throw unreadable(system_cause());
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
    if (bytes.size() > limit) throw unreadable(fmt::format("it is over {} bytes long", limit));
  }
}

SourceFile read_text(const std::filesystem::path& path) {
  const std::optional<std::string> text = decode_text(read_bytes(path, kMaxTextBytes));
  if (!text || text->find('\0') != std::string::npos) {
    throw Error::bad_input(fmt::format("{}: not a text file; save it as UTF-8", path.string()));
  }
  return {.name = path.string(), .text = with_plain_line_ends(*text)};
}

std::string fingerprint_of(std::string_view bytes) {
  std::uint64_t hash = bytes.size();
  for (const char byte : bytes) hash = scramble(hash + static_cast<unsigned char>(byte));
  return fmt::format("{:016x}", hash);
}

std::string with_plain_spaces(std::string_view text) {
  constexpr std::string_view kNoBreak = "\u00A0";
  std::string plain;
  while (!text.empty()) {
    const bool found = text.starts_with(kNoBreak);
    plain += found ? ' ' : text.front();
    text.remove_prefix(found ? kNoBreak.size() : 1);
  }
  return plain;
}

}  // namespace manamill
