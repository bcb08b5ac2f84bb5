#pragma once

#include <array>

#include "search/appraisal/combat_sides.hpp"
#include "search/appraisal/race.hpp"
#include "search/appraisal/reach.hpp"

namespace manamill {

/// Plans whole attacks and blocks with the combat model, for either player.
class CombatPlanner {
 public:
  explicit CombatPlanner(const CardHints& hints) : fight_(hints), counterattack_(hints) {}

  struct Attack {
    ObjectSet attackers;
    ObjectSet dead;  ///< The creatures that it is expected to cost both players.
  };

  /// During an Attack decision: the attack, with those declared so far.
  [[nodiscard]] Attack plan_attack(Board& board, const Reach& reach);

  /// For each blocker, the attacker that it blocks or kNoObject.
  using Blocks = std::array<ObjectId, kNoObject>;

  /// During a Block decision: writes the entries of those declared and those still to be asked.
  /// Given the attacker's reach it takes more care, as it should for a real decision.
  void plan_blocks(Board& board, Blocks& blocks, const Reach* reach = nullptr);

 private:
  BlockPlanner fight_;
  BlockPlanner counterattack_;
  Race race_;
};

/// How well an option of a Block decision agrees with a plan: 0 if it is the one planned.
[[nodiscard]] Points block_score(const View& view, const Option& option, ObjectId planned);

}  // namespace manamill
