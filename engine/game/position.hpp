#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/game/game.hpp"

namespace manamill {

/// A position to start from, some turns into a game: seat 0 has priority in its first main phase,
/// with an empty stack and no land played.
struct Position {
  struct Placement {
    CardId card = 0;
    Player owner = 0;
    Zone zone = Zone::Hand;
    bool tapped = false;
    bool sick = false;
    std::optional<std::size_t> on;  ///< The index in `cards` of what an Aura enchants.
  };

  std::array<int, kPlayers> life{kStartingLife, kStartingLife};

  /// Libraries are listed top first, and permanents in timestamp order.
  std::vector<Placement> cards;

  /// The id that the card at that index of `cards` has in the game.
  [[nodiscard]] static constexpr ObjectId id_of(std::size_t index) {
    return static_cast<ObjectId>(kFirstCard + index);
  }
};

/// Sets the position up, triggering nothing, and runs to the first decision. Throws Error if it
/// can't exist: too many cards, an instant on the battlefield, an Aura on nothing.
[[nodiscard]] Game start_from(const CardPool& pool, const Position& position, std::uint64_t seed,
                              const GameOptions& options = {});

}  // namespace manamill
