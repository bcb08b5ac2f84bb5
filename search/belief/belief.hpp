#pragma once

#include <span>
#include <vector>

#include "engine/game/view.hpp"
#include "search/belief/deck_library.hpp"

namespace manamill {

/// What a player who doesn't know the other list can infer of it. It reads only the opponent's
/// cards that the view places, so it depends on none of `unknown_cards`.
///
/// A deck is taken to be an archetype's list with some share of its cards swapped for strays. That
/// share has a beta prior, and strays come from a Pólya urn, so one that was seen is expected
/// again.
class Belief {
 public:
  /// For the player who must decide. The library and the view must outlive it.
  Belief(const DeckLibrary& library, const View& view);

  /// The probability of each of the library's archetypes.
  [[nodiscard]] std::span<const double> posterior() const { return posterior_; }

  /// As View::sample, with the unknown cards drawn from the belief. Threads may share a belief.
  [[nodiscard]] Game sample(Random& random) const;

 private:
  /// One of the opponent's cards, and how many of its name come before it.
  struct Sighting {
    CardId card = 0;
    int earlier = 0;
  };

  [[nodiscard]] double log_likelihood(const DeckLibrary::Archetype& archetype) const;
  [[nodiscard]] const DeckLibrary::Archetype& draw_archetype(Random& random) const;

  const DeckLibrary* library_;
  const View* view_;
  ObjectSet unknown_;
  std::vector<Sighting> seen_;  ///< In the order of card ids.
  std::vector<double> posterior_;
};

}  // namespace manamill
