#pragma once

// A deck's score says little about any one of its cards. But every shuffle is a randomised trial
// of all of them: a good card wins more of the games in which it lies near the top.

#include <cstdint>
#include <map>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/game/game.hpp"

namespace manamill::evolution {

/// Sums over games for one card. Its luck in a game is how many more copies than expected the first
/// shuffle put near the top, times the deck's size. Whole numbers add up alike in any order.
struct Trials {
  std::int64_t luck = 0;
  std::int64_t luck_squared = 0;
  std::int64_t luck_by_half_points = 0;

  Trials& operator+=(const Trials& more);
};

/// Adds a game to `by_card`, which has a place for every card of the pool. `dealt` is the game
/// before its first decision, with `deck` in seat 0; `half_points` is what that seat went on to
/// earn.
void note_trial(std::vector<Trials>& by_card, const Game& dealt, const Deck& deck, int half_points);

/// What drawing each card early, in place of an average card of its deck, adds to the score.
struct CardRatings {
  /// The least-squares slope of score on luck, in copies, is `covariance` over `weight`.
  struct Rating {
    double covariance = 0;
    double weight = 0;
  };

  std::map<CardId, Rating> by_card;

  /// Takes in a generation's games, played with decks of `size` cards. Older ones count ever less,
  /// because the decks change.
  void learn(const std::vector<Trials>& trials, int size, double mean_score);

  /// The slope, drawn towards 0 where games are few.
  [[nodiscard]] double lift(CardId card) const;

  /// The lift, give or take its uncertainty (Thompson sampling), so that unknown cards get tried.
  [[nodiscard]] double guess(CardId card, Random& random) const;
};

}  // namespace manamill::evolution
