#pragma once

#include <array>
#include <cstdint>

#include "engine/game/view.hpp"

namespace manamill {

/// Gives the games of `View::sample`, with the work that they have in common done once.
class Sampler {
 public:
  explicit Sampler(const View& view);

  [[nodiscard]] Game sample(Random& random) const;

 private:
  /// One owner's unseen cards, and where they go.
  struct Deal {
    using Places = FixedList<std::uint8_t, kMaxLibrary>;

    FixedList<ObjectId, kMaxLibrary> cards;  ///< In id order, so where they were can't matter.
    Places places;                           ///< In the library. The other cards go to the hand.
    Places known_to_rival;                   ///< The rival knows whatever comes to lie there.
  };

  void take_up(Player owner, const ObjectSet& unseen);
  void deal(State& state, Player owner, Random& random) const;

  State undealt_;
  Player rival_;
  std::array<Deal, kPlayers> deals_;
};

}  // namespace manamill
