#pragma once

#include <optional>

#include "engine/game/trial.hpp"

namespace manamill::learning {

/// What is lost if the stack resolves and the blocks so far deal their damage, with no answer from
/// anyone.
struct PendingLosses {
  /// The permanents that are destroyed, removed, stolen or kept from attacking, and the spells that
  /// are countered.
  ObjectSet lost;
  std::array<int, kPlayers> life{};
};

/// Finds a view's pending losses by playing them out on a sample of it. The questions that come up
/// get fixed answers, so that a network's inputs don't change when greedy's weights do.
class LossTrials {
 public:
  /// Turns to a new view, which must be the one that the other calls are given.
  void look_at(const View& view);

  /// With no further play.
  [[nodiscard]] const PendingLosses& idle() const { return idle_; }
  /// The damage that the creature takes meanwhile.
  [[nodiscard]] int damage_to(const View& view, ObjectId id) const;

  /// With `times` copies of `play` on top of the stack, and none of its costs paid.
  [[nodiscard]] PendingLosses after(const View& view, StackEntry play, int times);

 private:
  [[nodiscard]] const Trial& start(const View& view);

  PendingLosses idle_;
  std::optional<Trial> start_;
  std::optional<Trial> idle_end_;
};

}  // namespace manamill::learning
