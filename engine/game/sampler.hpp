#pragma once

#include <array>
#include <cstdint>

#include "engine/game/view.hpp"

namespace manamill {

/// The cards that a view doesn't place, and the places where they may be.
class UnseenCards {
 public:
  /// Takes them out of `copy`, which is a copy of the view's state.
  UnseenCards(const View& view, State& copy);

  [[nodiscard]] const ObjectSet& of(Player owner) const { return cards_[owner]; }

  /// Deals them anew into that copy, or a copy of it, and gives it a new random stream.
  void deal(State& state, Random& random) const;

 private:
  /// One owner's unseen cards, and where they go.
  struct Deal {
    using Places = FixedList<std::uint8_t, kMaxLibrary>;

    FixedList<ObjectId, kMaxLibrary> cards;  ///< In id order, so where they were can't matter.
    Places places;                           ///< In the library. The other cards go to the hand.
    Places known_to_rival;                   ///< The rival knows whatever comes to lie there.
  };

  void take_up(State& state, Player owner, const ObjectSet& unseen);
  void deal_to(State& state, Player owner, Random& random) const;

  std::array<ObjectSet, kPlayers> cards_;
  Player rival_;
  std::array<Deal, kPlayers> deals_;
};

/// Gives the games of `View::sample`, with the work that they have in common done once.
class Sampler {
 public:
  explicit Sampler(const View& view) : undealt_(*view.state_), unseen_(view, undealt_) {}

  [[nodiscard]] Game sample(Random& random) const;

 private:
  State undealt_;
  UnseenCards unseen_;
};

}  // namespace manamill
