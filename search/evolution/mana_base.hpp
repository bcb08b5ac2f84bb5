#pragma once

#include <span>

#include "search/evolution/profile.hpp"

namespace manamill::evolution {

/// How many lands a deck of `size` cards wants for spells of that mean mana value: 24 of 60 or 16
/// of 40 at a mean of 3, and more for a higher curve.
[[nodiscard]] int lands_wanted(int size, double mean_mana_value);

/// Picks `count` lands out of `supply`, or all of it if it is smaller, to go with `cards`, which
/// may hold some lands already. Each colour gets sources in step with its mana symbols, and a
/// splash somewhat more. A land with a drawback is taken only where it serves two colours or
/// nothing better is left. There is no chance in it.
[[nodiscard]] CardCounts choose_lands(const CardPool& pool, std::span<const CardId> cards,
                                      int count, CardCounts supply);

}  // namespace manamill::evolution
