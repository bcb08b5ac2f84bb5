#pragma once

#include <span>

#include "search/greedy/lookahead.hpp"

namespace manamill {

/// The game asks about attackers and blockers one at a time. This plans them all at the first
/// question, and plans anew only if the answers given have differed from its own.
class Declarations {
 public:
  void forget() { turn_ = 0; }

  /// For an Attack or Block decision.
  void score(Lookahead& lookahead, std::span<Points> scores);

 private:
  [[nodiscard]] bool still_holds(const View& view) const;
  void plan(Lookahead& lookahead);

  int turn_ = 0;
  DecisionKind kind_ = DecisionKind::Attack;
  ObjectSet asked_about_;  ///< Those that were still to be asked at the latest question.
  ObjectSet fighters_;
  CombatPlanner::Blocks blocks_{};
};

}  // namespace manamill
