#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/draft/pod.hpp"

namespace manamill {

/// What is counted of a pod.
struct PodOutcome {
  std::uint64_t index = 0;   ///< Its number in the run.
  std::uint64_t digest = 0;  ///< A hash of its picks, and of its games if it had any.
  /// By picker: 2 for each game won and 1 for each drawn. Empty if no games were played.
  std::vector<std::uint32_t> half_points;

  friend bool operator==(const PodOutcome&, const PodOutcome&) = default;
};

/// All that happened in a pod. Each list runs through one seat's turns, and then the next seat's.
struct PodRecord {
  PodOutcome outcome;
  std::vector<DraftCard> picks;
  std::vector<DraftCard> options;  ///< The pack of each turn.
  /// A row for each turn and a column for each archetype: what the pick was made by. NaN where the
  /// seat's picker has no such archetype.
  std::vector<float> preferences;

  [[nodiscard]] std::span<const DraftCard> pool(const PodShape& shape, int seat) const {
    return std::span(picks).subspan(seat * shape.picks_a_seat(), shape.picks_a_seat());
  }

  /// Calls `visit(turn, card taken)` for each of a seat's turns.
  template <class Visit>
  void for_each_turn(const PodShape& shape, int seat, Visit visit) const {
    const std::span<const DraftCard> taken = pool(shape, seat);
    auto packs = std::span(options).subspan(seat * shape.options_a_seat());
    for (int turn = 0; turn < std::ssize(taken); ++turn) {
      const int pick = turn % shape.pack_size;
      const std::size_t left = shape.pack_size - pick;
      visit(PickTurn{turn / shape.pack_size, pick, packs.first(left), taken.first(turn)},
            taken[turn]);
      packs = packs.subspan(left);
    }
  }
};

}  // namespace manamill
