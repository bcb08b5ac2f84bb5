#pragma once

#include <array>
#include <cstdint>

#include "engine/core/random.hpp"
#include "engine/draft/card_set.hpp"

namespace manamill {

/// A sheet's cards fall into a group for each colour, and a last one for all others.
inline constexpr std::size_t kColorGroups = kColorCount + 1;

/// Lands are in the last group, with the gold and colourless cards.
[[nodiscard]] std::size_t color_group_of(const SetCard& card);

struct ColorGroup {
  std::uint64_t weight = 0;
  std::size_t most = 0;  ///< The cards that one booster can take from it.
};

/// How many of `slots` go to each group, such that each has its share of the weight on average.
/// As in the model behind MTGJSON's sheets (mtg.wtf), every colour first gets one slot, and the
/// rest go by what is left of the shares. A colour whose share is under one slot isn't sure of one.
[[nodiscard]] std::array<std::size_t, kColorGroups> balanced_counts(
    const std::array<ColorGroup, kColorGroups>& groups, std::size_t slots, Random& random);

}  // namespace manamill
