#include "engine/draft/archetype_weights.hpp"

#include <bit>

namespace manamill {
namespace {

float default_weight(const SetCard& card, ManaMask pair) {
  constexpr double kBonusForEachSheet = 0.25;
  const double shared = std::popcount(static_cast<unsigned>(card.identity & pair));
  const double share = card.identity == 0 ? 1.0 / 3 : shared / std::popcount(card.identity);
  if (share == 0) return 0;
  return static_cast<float>(share + kBonusForEachSheet * kRarities[card.rarity].sheet);
}

}  // namespace

ArchetypeWeights default_archetype_weights(const CardSet& set) {
  ArchetypeWeights weights{set.names()};
  for (const unsigned pair : kColorPairs) {
    std::string& name = weights.archetypes.emplace_back();
    for (unsigned color = 0; color < kColorCount; ++color) {
      if ((pair >> color & 1U) != 0) name += kManaLetters[color];
    }
  }
  for (const SetCard& card : set.cards) {
    for (const ManaMask pair : kColorPairs) weights.values.push_back(default_weight(card, pair));
  }
  return weights;
}

}  // namespace manamill
