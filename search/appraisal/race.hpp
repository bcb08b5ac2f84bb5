#pragma once

#include <array>

#include "search/appraisal/board.hpp"

namespace manamill {

/// Who would win first if, from the next turn on, both players kept attacking for the damage that
/// can't be blocked. Set it up once, then ask about any outcome of this turn.
class Race {
 public:
  /// `coming` are creature cards that the active player is about to cast.
  void set_up(Board& board, const ObjectSet& coming = {});

  /// What the race is worth to the active player once `dead` are gone and the other player has
  /// taken `damage`. The creatures in `away` can't block the first attack.
  [[nodiscard]] Points worth(const ObjectSet& dead, const ObjectSet& away, int damage) const;

 private:
  struct Runner {
    ObjectId id = kNoObject;
    std::int16_t hit = 0;
    std::uint32_t stoppers = 0;  ///< The places in the other side of those that can block it.
  };
  /// The hardest hitter first.
  using Side = FixedList<Runner, 32>;

  void line_up(Board& board, Player player, const ObjectSet& coming);
  void find_stoppers(const View& view, Player player);
  [[nodiscard]] int damage_of(Player player, const ObjectSet& dead, const ObjectSet& away) const;

  const Weights* weights_ = nullptr;  ///< Null if nobody is near enough to winning.
  Player active_ = 0;
  std::array<int, kPlayers> life_{};
  std::array<Side, kPlayers> sides_;
};

}  // namespace manamill
