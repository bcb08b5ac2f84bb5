#pragma once

#include <span>

#include "engine/draft/card_set.hpp"

namespace manamill {

/// What a drafter has before them at one pick. Cards are listed once for each copy.
struct PickTurn {
  int pack_number = 0;  ///< From 0, as is `pick_number`.
  int pick_number = 0;
  std::span<const DraftCard> pack;  ///< Never empty.
  std::span<const DraftCard> pool;  ///< In the order taken. It begins with the last turn's pool.
};

}  // namespace manamill
