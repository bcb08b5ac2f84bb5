#pragma once

// MAP-Elites (Mouret and Clune, 2015): decks are sorted into niches, and each niche keeps its best.

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "search/evolution/contender.hpp"

namespace manamill::evolution {

/// By the mean mana value of the spells: under 2.5, under 3.5, or more.
enum class Curve : std::uint8_t { Low, Middle, High };

[[nodiscard]] std::string_view curve_name(Curve curve);

struct Niche {
  ManaMask colors = 0;
  Curve curve = Curve::Low;

  friend bool operator==(const Niche&, const Niche&) = default;
  friend bool operator<(const Niche& left, const Niche& right) {
    return std::pair(left.colors, left.curve) < std::pair(right.colors, right.curve);
  }
};

[[nodiscard]] Niche niche_of(const CardPool& pool, const Deck& deck);

/// For each niche that has any, the places of its decks in the field, in order.
[[nodiscard]] std::vector<std::vector<std::size_t>> group_by_niche(const CardPool& pool,
                                                                   const Field& field);

/// The best deck of each niche of a ranked field, the best first.
[[nodiscard]] Field archive_of(const CardPool& pool, const Field& ranked);

}  // namespace manamill::evolution
