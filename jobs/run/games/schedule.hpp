#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "jobs/run/games/recording.hpp"

namespace manamill {

/// The games of a job. They are handed out in pairs: pair k is the games 2k and 2k + 1, which
/// different seats start. Any thread may call the functions.
struct Schedule {
  std::uint64_t games = 0;
  std::uint64_t pairs = 0;
  /// Whether there is a game of that index. A pair may lack one of its games.
  std::function<bool(std::uint64_t index)> has;
  /// Asked only in the stage that plays the game.
  std::function<Seating(std::uint64_t index)> seating;

  /// Totals are kept apart for each group of pairs, such as a pairing of a tournament.
  std::size_t groups = 1;
  std::function<std::size_t(std::uint64_t pair)> group_of;
};

/// The games numbered from 0 up to `games`, in one group.
[[nodiscard]] inline Schedule plain_schedule(std::uint64_t games,
                                             std::function<Seating(std::uint64_t)> seating) {
  return {.games = games,
          .pairs = (games + 1) / 2,
          .has = [games](std::uint64_t index) { return index < games; },
          .seating = std::move(seating),
          .group_of = [](std::uint64_t /*pair*/) { return std::size_t{0}; }};
}

}  // namespace manamill
