#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/draft/card_set.hpp"

namespace manamill {

/// What each card is worth to each kind of deck.
struct ArchetypeWeights {
  std::vector<std::string> cards;
  std::vector<std::string> archetypes;
  std::vector<float> values;  ///< A row for each card, with a column for each archetype.

  [[nodiscard]] std::span<const float> row(std::size_t card) const {
    return std::span(values).subspan(card * archetypes.size(), archetypes.size());
  }

  friend bool operator==(const ArchetypeWeights&, const ArchetypeWeights&) = default;
};

/// WU, WB, WR, WG, UB, UR, UG, BR, BG and RG.
inline constexpr std::array<ManaMask, 10> kColorPairs{0b00011, 0b00101, 0b01001, 0b10001, 0b00110,
                                                      0b01010, 0b10010, 0b01100, 0b10100, 0b11000};

/// mtg-draftbot's defaults, with kColorPairs as archetypes. A card weighs the share of its colour
/// identity that the pair has, or a third if it has no colour. Unless that is 0, an uncommon adds a
/// quarter, and a rare or mythic a half.
[[nodiscard]] ArchetypeWeights default_archetype_weights(const CardSet& set);

}  // namespace manamill
