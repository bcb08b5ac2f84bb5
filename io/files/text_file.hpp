#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "engine/cards/card_pool.hpp"

namespace manamill {

inline constexpr std::size_t kMaxTextBytes = std::size_t{16} << 20U;

/// The encoding that a byte-order mark declares, or that the zeros of a first ASCII letter show.
/// Null if there is neither.
[[nodiscard]] const char* marked_encoding(std::string_view bytes);

/// Nothing if the bytes are not valid in that encoding.
[[nodiscard]] std::optional<std::string> to_utf8(std::string bytes, const char* encoding);

/// As UTF-8, from the marked encoding, or else from UTF-8 or Windows-1252.
[[nodiscard]] std::optional<std::string> decode_text(const std::string& bytes);

/// With "\n" line ends. Byte-order marks are dropped at the start of any line, as files get joined.
[[nodiscard]] std::string with_plain_line_ends(std::string_view text);

/// A file's bytes. Throws Error with the path and the cause if it is unreadable or over `limit`.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path, std::size_t limit);

/// A file that a person wrote, as UTF-8 with "\n" line ends and no byte-order mark. It may be saved
/// in UTF-8, UTF-16 or UTF-32; anything else is read as Windows-1252. Throws Error for a file that
/// is unreadable, binary or over kMaxTextBytes.
[[nodiscard]] SourceFile read_text(const std::filesystem::path& path);

/// Sixteen hexadecimal digits that tell whether some bytes have changed.
[[nodiscard]] std::string fingerprint_of(std::string_view bytes);

/// Text that is copied from a web page comes with no-break spaces.
[[nodiscard]] std::string with_plain_spaces(std::string_view text);

}  // namespace manamill
