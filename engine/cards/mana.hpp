#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace manamill {

/// Mana comes in six types, numbered in the order of these letters; the first five are colours.
inline constexpr std::string_view kManaLetters = "WUBRGC";
inline constexpr int kColorCount = 5;
inline constexpr int kManaTypes = 6;
inline constexpr int kColorless = 5;

/// One bit for each type of mana. The colour bits equal those of Traits.
using ManaMask = std::uint8_t;

/// Unspent mana, by type.
using ManaPool = std::array<std::uint8_t, kManaTypes>;

[[nodiscard]] inline bool is_empty(const ManaPool& pool) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, pool.data(), pool.size());
  return bytes == 0;
}

/// A pool holds up to 255 of each type.
constexpr void add_to_pool(ManaPool& pool, int type, int amount) {
  pool[type] = static_cast<std::uint8_t>(std::min(pool[type] + amount, int{UINT8_MAX}));
}

struct ManaCost {
  std::array<std::uint8_t, kColorCount> pips{};
  std::uint8_t x_count = 0;  ///< How many {X} symbols.
  std::uint16_t generic = 0;

  /// The mana value, with X as 0.
  [[nodiscard]] constexpr int total() const {
    return generic + pips[0] + pips[1] + pips[2] + pips[3] + pips[4];
  }

  [[nodiscard]] constexpr ManaMask colors() const {
    unsigned mask = 0;
    for (unsigned color = 0; color < kColorCount; ++color) {
      if (pips[color] != 0) mask |= 1U << color;
    }
    return static_cast<ManaMask>(mask);
  }

  /// The colour of all its coloured symbols (0 if it has none), or -1 if they differ.
  [[nodiscard]] int only_color() const {
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, pips.data(), pips.size());
    if (bytes == 0) return 0;
    const unsigned color = std::countr_zero(bytes) / 8;
    return bytes >> (8 * color) <= UINT8_MAX ? static_cast<int>(color) : -1;
  }

  constexpr ManaCost& operator+=(const ManaCost& more) {
    for (int color = 0; color < kColorCount; ++color) pips[color] += more.pips[color];
    x_count += more.x_count;
    generic += more.generic;
    return *this;
  }
};

/// Such as "{X}{2}{R}"; "{0}" for a cost of nothing.
[[nodiscard]] std::string to_string(const ManaCost& cost);

}  // namespace manamill
