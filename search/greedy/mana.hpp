#pragma once

// Mulligans, the choice of a land, and what the mana is needed for.

#include "search/appraisal/board.hpp"

namespace manamill {

[[nodiscard]] bool keeps_hand(Board& board);

/// How well playing that land suits the hand.
[[nodiscard]] Points land_score(Board& board, ObjectId land);

/// The creature cards that the player would cast with the mana that they have, and the mana left.
struct ComingCreatures {
  ObjectSet cards;
  int spare_mana = 0;
};

[[nodiscard]] ComingCreatures coming_creatures(Board& board, Player player);

}  // namespace manamill
