#pragma once

#include <cstddef>
#include <vector>

#include "search/evolution/breeding_context.hpp"
#include "search/evolution/contender.hpp"

namespace manamill::evolution {

struct BreedingSettings {
  std::size_t population = 64;
  std::size_t elites = 6;  ///< The best decks live on unchanged. Fewer than the population.
  int tournament = 3;      ///< A parent is the best of this many decks, drawn at random.
  double crossover = 0.6;  ///< The chance that a child has two parents.
  double mutation = 0.7;   ///< The chance that a child of two parents mutates too.
  /// The archive lives on instead of the elites, on top of a whole population of its children.
  bool diverse = false;
};

/// Tournament selection: the best of `tournament` draws from a ranked field.
[[nodiscard]] const Deck& select_parent(const Field& ranked, int tournament, Random& random);

/// The decks of the five sets of colours with the best leaders, each in the order of `ranked`.
/// Parents come from within a lineage, so that an early lead doesn't crowd out slower colours.
[[nodiscard]] std::vector<Field> lineages_of(const CardPool& pool, const Field& ranked);

/// The starting decks, which must be legal and fit in the population. The other places go in turn
/// to random decks and, if there are starting decks, to mutants of those.
[[nodiscard]] Field first_field(const BreedingContext& context, const BreedingSettings& settings,
                                const std::vector<Deck>& starts);

/// The survivors of a ranked field and its children, all without results. No two are the same,
/// unless the constraints leave little choice.
[[nodiscard]] Field next_field(const BreedingContext& context, const BreedingSettings& settings,
                               const Field& ranked);

}  // namespace manamill::evolution
