#pragma once

// Cards and abilities in words, taken from their compiled programs. Models know these words by
// name, so changing a spelling makes every trained model forget that word.

#include <string>
#include <vector>

#include "engine/cards/card_pool.hpp"

namespace manamill::learning {

struct NamedPart {
  std::string name;
  float weight = 1;
};

[[nodiscard]] std::vector<NamedPart> parts_of_ability(const CardPool& pool, AbilityId id);

/// Its printed characteristics and the parts of its abilities, but nothing of its name.
[[nodiscard]] std::vector<NamedPart> parts_of_card(const CardPool& pool, CardId id);

}  // namespace manamill::learning
