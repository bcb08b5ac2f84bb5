#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/shards/shard.hpp"
#include "jobs/statistics/game_counts.hpp"

namespace manamill {

/// Counts one shard's games of one deck. It works on places in the deck's list, and leaves names,
/// and whatever else can wait, until the end.
class DeckCounter {
 public:
  explicit DeckCounter(const DeckList& deck);

  /// `cast_turns` starts with one turn for each card of `history.cast`.
  void add(const StoredGame& game, Player seat, const SeatHistory& history,
           std::span<const std::uint16_t> cast_turns);

  /// Call it once, after the last game.
  void add_to(GameCounts& totals);

 private:
  /// Most games are told in full by how many copies were in the opening hand and how many drawn.
  /// Those with fewer than this of each are only tallied by the two numbers.
  static constexpr std::size_t kFewCopies = 8;

  /// All the copies of one card.
  struct Kind {
    CopySet places;
    std::uint64_t in_hand = 0;  ///< One bit for each of the latest games.
    /// Games by copies drawn, copies kept, and whether won. Small, to stay in the cache.
    std::array<std::array<std::array<std::uint32_t, 2>, kFewCopies>, kFewCopies> by_copies{};
    CardCounts counts;
  };

  void add_result(const StoredGame& game, Player seat, bool won);
  /// Counts the pairs in the latest games, 64 at a time, and forgets those games.
  void count_pairs();
  [[nodiscard]] CardCounts card_counts(const Kind& kind) const;
  [[nodiscard]] CardPairCounts pair_counts(std::size_t first, std::size_t second) const;

  DeckKey key_;
  DeckCounts deck_;
  std::vector<std::string> names_;  ///< Sorted, and in the order of `kinds_`.
  std::vector<Kind> kinds_;
  std::vector<Average> cast_turns_;  ///< By place.
  std::uint64_t latest_wins_ = 0;    ///< As Kind::in_hand.
  /// The games with two kinds in hand, at first × kinds + second, where first <= second.
  std::vector<WinCount> together_;
};

}  // namespace manamill
