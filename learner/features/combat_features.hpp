#pragma once

#include "learner/features/pending_losses.hpp"
#include "search/appraisal/combat_model.hpp"

namespace manamill::learning {

/// The sums of a fight, which a small network is slow to learn for itself. They choose nothing:
/// the network learns what each is worth.
class CombatFeatures {
 public:
  void look_at(const View& view);

  /// Whether it has a regeneration shield, or its controller can pay for its own.
  [[nodiscard]] bool regenerates(ObjectId id) const { return regenerators_.has(id); }
  /// What the stack and the blocks so far will do unless someone acts.
  [[nodiscard]] const PendingLosses& pending_losses() const { return trials_.idle(); }
  [[nodiscard]] LossTrials& trials() { return trials_; }
  [[nodiscard]] int damage_to(const View& view, ObjectId id) const {
    return trials_.damage_to(view, id);
  }
  [[nodiscard]] bool doomed(ObjectId id) const { return pending_losses().lost.has(id); }
  /// Those that block it, or the one that it blocks.
  [[nodiscard]] ObjectSet foes_of(const View& view, ObjectId id) const;

  /// Whether one creature would destroy the other if they fought alone.
  [[nodiscard]] bool wins_fight(const View& view, ObjectId one, ObjectId another) const;
  /// How many of the opponent's creatures it could block and destroy, or block and survive.
  [[nodiscard]] int deterred_by(const View& view, ObjectId guard) const;

 private:
  ObjectSet regenerators_;
  ObjectSet blockers_;
  LossTrials trials_;
};

[[nodiscard]] inline int toughness_left(const View& view, ObjectId id) {
  return view.object(id).toughness - view.object(id).damage;
}

[[nodiscard]] int total_power(const View& view, const ObjectSet& creatures);

/// The player's creatures that could attack in their next turn.
[[nodiscard]] ObjectSet raiders_of(const View& view, Player player);

/// The attackers, declared or about to be, that nothing blocks so far.
[[nodiscard]] ObjectSet unblocked_attackers(const View& view);

}  // namespace manamill::learning
