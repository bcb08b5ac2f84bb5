#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace manamill {

/// A number from the environment, for a longer or another run of a randomised test.
inline std::uint64_t soak_setting(const char* name, std::uint64_t usual) {
  const char* text = std::getenv(name);
  return text == nullptr ? usual : std::stoull(text);
}

}  // namespace manamill
