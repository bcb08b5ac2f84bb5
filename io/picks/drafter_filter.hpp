#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "io/picks/pick_table.hpp"

namespace manamill {

/// Arena's ranks, as Drafter::rank counts them.
inline constexpr std::array<std::string_view, 6> kArenaRanks{"bronze",   "silver",  "gold",
                                                             "platinum", "diamond", "mythic"};

/// Whose picks to keep. A drafter of whom a wanted figure isn't known is left out.
struct DrafterFilter {
  std::optional<float> win_rate;  ///< The least, as are the others.
  std::optional<int> games;
  std::optional<int> rank;

  [[nodiscard]] bool any() const { return win_rate || games || rank; }

  [[nodiscard]] bool admits(const Drafter& drafter) const {
    return (!win_rate || drafter.win_rate >= *win_rate) && (!games || drafter.games >= *games) &&
           (!rank || drafter.rank >= *rank);
  }
};

}  // namespace manamill
