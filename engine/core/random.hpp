#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace manamill {

/// Scrambles 64 bits (the SplitMix64 finaliser).
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBULL;
  return bits ^ (bits >> 31U);
}

inline constexpr std::uint64_t kGoldenGamma = 0x9E3779B97F4A7C15ULL;

/// Folds `value` into `seed`: derives the seed of an independent stream, or extends a hash.
constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
  return scramble(scramble(seed + kGoldenGamma) + value);
}

/// SplitMix64. The standard distributions differ between libraries; this gives the same numbers
/// everywhere, and stored games rely on that.
class Random {
 public:
  constexpr Random() = default;
  explicit constexpr Random(std::uint64_t seed) : state_(scramble(seed)) {}

  constexpr std::uint64_t next() { return scramble(state_ += kGoldenGamma); }

  /// Uniform in [0, bound), without bias (Lemire's method). `bound` is positive.
  constexpr std::uint32_t below(std::uint32_t bound) {
    for (;;) {
      const std::uint64_t product = (next() >> 32U) * bound;
      const auto low = static_cast<std::uint32_t>(product);
      if (low >= bound || low >= (0U - bound) % bound) {
        return static_cast<std::uint32_t>(product >> 32U);
      }
    }
  }

  /// Uniform in [0, 1).
  constexpr double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  template <class T>
  constexpr void shuffle(std::span<T> items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(static_cast<std::uint32_t>(left))]);
    }
  }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace manamill
