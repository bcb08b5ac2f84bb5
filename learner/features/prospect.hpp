#pragma once

#include "learner/features/pending_losses.hpp"

namespace manamill::learning {

/// How a play changes the pending losses. Permanents and spells count by mana value.
struct Prospect {
  int taken = 0;  ///< From the opponent, less what it spares them.
  int lost = 0;
  int saved = 0;
  int their_life = 0;
  int my_life = 0;
  int times = 1;  ///< The activations in a row that this takes.

  [[nodiscard]] bool wins() const { return their_life <= 0 && my_life > 0; }
  [[nodiscard]] int balance() const { return taken + saved - lost; }
};

/// The prospects of the deciding player's spells and abilities.
class Prospects {
 public:
  /// Both must outlive this.
  Prospects(const View& view, LossTrials& trials) : view_(&view), trials_(&trials) {}

  /// Of a play with the targets and X that it has.
  [[nodiscard]] Prospect of(const StackEntry& play, int times = 1) const;
  /// The most that it could do with any one first target.
  [[nodiscard]] Prospect aimed(StackEntry play, int times = 1) const;
  /// The most that it could do with any one first target, and any X or number of activations that
  /// the player can pay for.
  [[nodiscard]] Prospect at_best(StackEntry play, const ManaCost& cost) const;

 private:
  [[nodiscard]] int most_times(const StackEntry& play) const;

  const View* view_;
  LossTrials* trials_;
};

/// Counts each as at least 1.
[[nodiscard]] int mana_value_of(const View& view, const ObjectSet& objects);

/// The permanents that could be sacrificed to pay for an ability.
[[nodiscard]] ObjectSet fodder_of(const View& view, const StackEntry& play);

}  // namespace manamill::learning
