#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace manamill {

/// The CRC-32 of a file's first `length` bytes, read in constant memory. Throws Error if the file
/// is unreadable or shorter.
[[nodiscard]] std::uint32_t checksum_of_file(const std::filesystem::path& path,
                                             std::uint64_t length);

/// Ends the bytes with "manamill-crc" and the CRC-32 of all before it, lowest byte first.
void append_checksum(std::string& bytes);

/// Whether the file ends with such a checksum. Throws Error if it does and either part is wrong.
[[nodiscard]] bool verify_checksum(const std::filesystem::path& path);

}  // namespace manamill
