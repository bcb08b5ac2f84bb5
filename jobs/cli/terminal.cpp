#include "jobs/cli/terminal.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>

namespace manamill {
namespace {

struct Utf8Character {
  std::uint32_t code = 0;
  std::size_t bytes = 0;  ///< 0 if the text doesn't begin with a well-formed one.
};

Utf8Character first_character(std::string_view text) {
  constexpr std::array<std::uint32_t, 5> kLeastCode{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes == 0) return {lead, 1};
  if (bytes == 1 || bytes > 4 || bytes > text.size()) return {};
  std::uint32_t code = lead & (0x7FU >> bytes);
  for (const unsigned char byte : text.substr(1, bytes - 1)) {
    if ((byte & 0xC0U) != 0x80U) return {};
    code = code << 6U | (byte & 0x3FU);
  }
  return code < kLeastCode.at(bytes) ? Utf8Character{} : Utf8Character{code, bytes};
}

/// C0, DEL and C1, and the characters that reverse the direction of what follows them.
bool is_control(std::uint32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x202A && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

bool write_bytes(std::FILE* stream, std::string_view bytes) {
  return std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size() &&
         std::fflush(stream) == 0;
}

}  // namespace

std::string harmless(std::string_view text, bool one_line) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    const bool is_layout = code == '\n' || code == '\t' || text.starts_with("\r\n");
    if (bytes == 0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    } else if (is_control(code) && (one_line || !is_layout)) {
      shown += fmt::format("\\u{:04x}", code);
    } else {
      shown += text.substr(0, bytes);
    }
    text.remove_prefix(bytes == 0 ? 1 : bytes);
  }
  return shown;
}

bool print_to(std::FILE* stream, std::string_view text) {
  return write_bytes(stream, harmless(text));
}

void redraw_line(std::string_view text) {
  write_bytes(stderr, "\r\033[K" + harmless(text, /*one_line=*/true));
}

}  // namespace manamill
