#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/shards/shard.hpp"
#include "jobs/stats/census.hpp"

namespace manamill {

/// Counts the stored games of one deck. It works on places in the deck's list, and leaves all
/// looking up of names until the end.
class DeckCounter {
 public:
  explicit DeckCounter(const DeckList& deck);

  /// `cast_turns` has one turn for each card of `history.cast`.
  void add(const StoredGame& game, Player seat, const SeatHistory& history,
           std::span<const std::uint16_t> cast_turns);

  void add_to(Census& census) const;

 private:
  /// All the copies of one card.
  struct Kind {
    CopySet places;
    unsigned copies = 0;
    bool pairs = false;
    CardCounts counts;
  };

  void add_result(const StoredGame& game, Player seat, bool won);
  [[nodiscard]] CardPairCounts pair_counts(std::size_t first, std::size_t second) const;

  DeckKey key_;
  DeckCounts deck_;
  std::vector<std::string> names_;  ///< Sorted, and in the order of `kinds_`.
  std::vector<Kind> kinds_;
  std::vector<std::size_t> kind_at_;  ///< By place.
  /// The games with two kinds in hand, at first × kinds + second, where first <= second.
  std::vector<WinCount> together_;
};

}  // namespace manamill
