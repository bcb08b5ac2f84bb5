#pragma once

#include <span>
#include <string>
#include <string_view>

namespace manamill::fuzz {

/// One parser. Its sample inputs are in tests/fuzz/seeds/NAME.
struct Target {
  std::string_view name;
  void (*read)(const std::string& bytes);
};

[[nodiscard]] std::span<const Target> targets();

/// Whether the parser takes the bytes. It may only refuse them as bad input: any other exception,
/// such as that of a broken property, passes on.
[[nodiscard]] bool accepts(const Target& target, const std::string& bytes);

}  // namespace manamill::fuzz
