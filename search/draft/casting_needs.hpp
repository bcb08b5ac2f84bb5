#pragma once

#include <vector>

#include "engine/draft/card_set.hpp"

namespace manamill {

/// What it takes to cast a card, read from its printed cost.
struct CastingNeeds {
  /// For each symbol that only coloured mana pays, the colours that will do.
  std::vector<ManaMask> symbols;
  int mana_value = 0;  ///< With each X as 2.

  [[nodiscard]] bool met_by(ManaMask colors) const;
};

/// A card whose cost is unknown is taken to cost three, with a symbol for each of its colours.
[[nodiscard]] CastingNeeds casting_needs(const SetCard& card);

}  // namespace manamill
