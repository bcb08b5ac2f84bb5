#pragma once

// Turns what cards add to a deck into archetype weights, and tunes how it does so.

#include <array>
#include <functional>
#include <span>

#include "engine/draft/archetype_weights.hpp"
#include "search/draft/deck_builder.hpp"

namespace manamill {

/// The few numbers that say how a drafter trades power against colour.
struct PickStyle {
  enum Knob : std::uint8_t {
    Power,       ///< How fast a card's weight grows with its value.
    Favour,      ///< And with the builder's liking, without which it isn't played.
    Colorless,   ///< The logarithm of what a card that fits every pair weighs in each.
    Commitment,  ///< The logarithm of the size of all weights: how soon picks settle the colours.
    Aversion,    ///< How much a card counts against the pairs that can't play it.
    Count,
  };

  std::array<double, Count> knobs{0.3, 0.1, 0, 0, 0};
};

/// What a style is applied to. Each list has a number for each card of the set.
struct CardStandings {
  const CardSet* set = nullptr;
  std::span<const double> values;  ///< What each adds to a deck, on any scale.
  std::span<const Points> worths;  ///< The builder's.
};

/// With the ten pairs of colours as archetypes.
[[nodiscard]] ArchetypeWeights weights_in_style(const CardStandings& standings,
                                                const PickStyle& style);

/// A deck's expected lead in wins over losses, up to a constant.
using DeckScorer = std::function<double(const DraftDeck&)>;

/// One step of an evolution strategy (Salimans and others, 2017). Mirrored variations of the style
/// share pods, their decks are judged instead of played, and the style moves towards the better.
[[nodiscard]] PickStyle improved_style(const CardStandings& standings, const PickStyle& style,
                                       const DeckBuilder& builder, const DeckScorer& scorer,
                                       std::uint64_t seed);

}  // namespace manamill
