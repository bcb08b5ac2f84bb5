#pragma once

#include <array>
#include <span>

#include "search/greedy/appraiser.hpp"

namespace manamill {

/// The game asks about attackers and blockers one at a time. This plans them all at the first
/// question, and plans anew only if the answers given have differed from its own.
class CombatPlan {
 public:
  void forget() { turn_ = 0; }

  void score_attack(Appraiser& appraiser, std::span<Points> scores);
  void score_block(Appraiser& appraiser, std::span<Points> scores);

 private:
  [[nodiscard]] bool still_holds(const View& view) const;
  void plan_attack(Appraiser& appraiser);
  void plan_blocks(Appraiser& appraiser);

  int turn_ = 0;
  DecisionKind kind_ = DecisionKind::Attack;
  ObjectSet asked_about_;  ///< Those that were still to be asked at the latest question.
  ObjectSet fighters_;
  std::array<ObjectId, kNoObject> blocks_{};
  BlockPlanner counterattack_;
};

}  // namespace manamill
