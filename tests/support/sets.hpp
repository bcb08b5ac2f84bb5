#pragma once

#include "engine/draft/card_set.hpp"

namespace manamill {

inline const CardSet& sixth_edition() {
  static const CardSet set = built_in_set(CardLibrary(), "6ed");
  return set;
}

}  // namespace manamill
