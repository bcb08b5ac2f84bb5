#pragma once

// What statistics are made from. All are sums of whole numbers, so they come out the same in any
// order and on any number of ranks.

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "io/seventeenlands/game_file.hpp"
#include "jobs/run/ratings/intervals.hpp"

namespace manamill {

struct WinCount {
  std::uint64_t games = 0;
  std::uint64_t wins = 0;

  void add(bool won) {
    ++games;
    wins += static_cast<unsigned>(won);
  }
  WinCount& operator+=(const WinCount& more);
  friend WinCount operator-(const WinCount& whole, const WinCount& part) {
    return {whole.games - part.games, whole.wins - part.wins};
  }

  /// Nothing without games.
  [[nodiscard]] std::optional<ScoreEstimate> rate() const;
};

/// Games that count once for each copy of a card.
struct WeightedWins {
  std::uint64_t games = 0;
  std::uint64_t wins = 0;
  std::uint64_t squares = 0;  ///< Of the weights.

  void add(std::uint64_t copies, const WinCount& alike) {
    games += copies * alike.games;
    wins += copies * alike.wins;
    squares += copies * copies * alike.games;
  }
  WeightedWins& operator+=(const WeightedWins& more);

  [[nodiscard]] std::optional<ScoreEstimate> rate() const;
};

struct Average {
  std::uint64_t count = 0;
  std::uint64_t sum = 0;

  void add(std::uint64_t value) {
    ++count;
    sum += value;
  }
  Average& operator+=(const Average& more);

  [[nodiscard]] std::optional<double> mean() const;
};

/// The metrics of 17Lands: in the deck, in the opening hand, drawn later, in hand, and not seen.
struct CardCounts {
  WeightedWins gp, oh, gd, gih, gns;
  std::uint64_t overlap = 0;  ///< The sum of the products of each game's `gih` and `gns` weights.
  std::uint64_t held = 0;     ///< Copies that could have been cast, in games that record casts.
  Average cast_turn;          ///< Over the copies that were cast.

  void add(const CardCopies& copies, bool won) { add(copies, WinCount{1, won ? 1U : 0U}); }
  /// Adds several games that had the same copies.
  void add(const CardCopies& copies, const WinCount& alike) {
    const unsigned in_hand = copies.opening + copies.drawn;
    const unsigned unseen = copies.deck - std::min(copies.deck, in_hand + copies.tutored);
    gp.add(copies.deck, alike);
    oh.add(copies.opening, alike);
    gd.add(copies.drawn, alike);
    gih.add(in_hand, alike);
    gns.add(unseen, alike);
    overlap += alike.games * in_hand * unseen;
  }
  CardCounts& operator+=(const CardCounts& more);

  /// Improvement when drawn: `gih` less `gns`.
  [[nodiscard]] std::optional<ScoreEstimate> iwd() const;
};

/// The games of decks that have both of two cards, by which of them reached the hand.
struct CardPairCounts {
  static constexpr std::size_t kFirst = 1;
  static constexpr std::size_t kSecond = 2;
  static constexpr std::size_t kBoth = kFirst | kSecond;

  std::array<WinCount, 4> by_hand{};

  CardPairCounts& operator+=(const CardPairCounts& more);

  /// How much more the first card adds to the win rate with the second in hand than without it.
  [[nodiscard]] std::optional<ScoreEstimate> synergy() const;
};

/// What a deck is made of.
struct DeckProfile {
  static constexpr std::size_t kCurvePoints = 8;

  /// Cards other than lands, by mana value. The last place is for that value and all above it.
  std::array<std::uint32_t, kCurvePoints> curve{};
  Average mana_value;
  std::uint32_t lands = 0;
  std::uint8_t colors = 0;  ///< A ManaMask.
};

struct DeckCounts {
  WinCount all, on_play, on_draw;
  std::uint64_t draws = 0;
  std::uint64_t capped = 0;
  Average turns;
  Average mulligans;
  std::uint64_t mulligan_games = 0;
  std::optional<DeckProfile> profile;

  void add_mulligans(unsigned count) {
    mulligans.add(count);
    mulligan_games += static_cast<unsigned>(count > 0);
  }
  DeckCounts& operator+=(const DeckCounts& more);
};

}  // namespace manamill
