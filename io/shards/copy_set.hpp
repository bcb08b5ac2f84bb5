#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "engine/decks/deck.hpp"

namespace manamill {

/// Some of the cards of one deck: one bit for each place in its list.
struct CopySet {
  std::array<std::uint64_t, 2> words{};

  /// The places below `count`.
  [[nodiscard]] static constexpr CopySet first(std::size_t count) {
    CopySet set;
    for (std::size_t place = 0; place < count; ++place) set.add(place);
    return set;
  }

  constexpr void add(std::size_t place) { words[place / 64] |= std::uint64_t{1} << (place % 64); }

  [[nodiscard]] constexpr bool has(std::size_t place) const {
    return (words[place / 64] >> (place % 64) & 1U) != 0;
  }
  [[nodiscard]] constexpr unsigned size() const {
    return std::popcount(words[0]) + std::popcount(words[1]);
  }

  /// Calls `visit` with each place, in rising order.
  template <class Visit>
  constexpr void for_each(Visit visit) const {
    for (std::size_t word = 0; word < words.size(); ++word) {
      for (std::uint64_t bits = words[word]; bits != 0; bits &= bits - 1) {
        visit(64 * word + std::countr_zero(bits));
      }
    }
  }

  friend constexpr CopySet operator&(const CopySet& left, const CopySet& right) {
    return {{left.words[0] & right.words[0], left.words[1] & right.words[1]}};
  }
  friend constexpr CopySet operator|(const CopySet& left, const CopySet& right) {
    return {{left.words[0] | right.words[0], left.words[1] | right.words[1]}};
  }
  friend constexpr bool operator==(const CopySet&, const CopySet&) = default;
};

static_assert(kMaxDeckSize <= 8 * sizeof(CopySet));
static_assert(std::endian::native == std::endian::little, "shards hold its bytes as they lie");

}  // namespace manamill
