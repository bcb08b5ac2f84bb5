#pragma once

#include <array>
#include <optional>

#include "search/appraisal/outlook.hpp"

namespace manamill {

/// A spell or ability with all its choices made, and how much better it leaves the player off.
struct Play {
  StackEntry entry;
  Points gain = -2 * kWin;
};

/// Weighs spells and abilities by comparing a forecast with them to one without.
class Appraiser {
 public:
  explicit Appraiser(const CardHints& hints) : board_(hints), forecast_(board_) {}
  Appraiser(const Appraiser&) = delete;
  Appraiser& operator=(const Appraiser&) = delete;
  Appraiser(Appraiser&&) = delete;
  Appraiser& operator=(Appraiser&&) = delete;
  ~Appraiser() = default;

  void look_at(const View& view) {
    board_.look_at(view);
    baselines_ = {};
  }

  [[nodiscard]] const View& view() const { return board_.view(); }
  [[nodiscard]] Board& board() { return board_; }
  [[nodiscard]] BlockPlanner& planner() { return planner_; }
  /// The forecast, set back to the position as it is.
  [[nodiscard]] Forecast& fresh_forecast() {
    forecast_.reset();
    return forecast_;
  }

  /// The permanents that are lost if the player does nothing.
  [[nodiscard]] const ObjectSet& doomed();
  /// Whether the player loses life or a permanent by doing nothing.
  [[nodiscard]] bool is_threatened();

  /// The best X, targets and shares for `entry`.
  [[nodiscard]] Play best_play(const StackEntry& entry);
  /// The same with the entry's X and the targets that it has so far.
  [[nodiscard]] Play best_aim(const StackEntry& entry);
  /// What the entry gains just as it stands, done that many times in a row.
  [[nodiscard]] Points gain_of(const StackEntry& entry, int times);
  /// Fills in the shares of a divided amount.
  void share_out(StackEntry& entry);

  /// The score if the resolving program goes on from `next` with that choice made.
  [[nodiscard]] Points score_rest(InstructionId next, const ObjectSet& chosen);
  /// The score if the spell has that target instead.
  [[nodiscard]] Points score_deflection(ObjectId spell, ObjectId target);
  /// What the player loses by giving up an object for a cost of `entry`.
  [[nodiscard]] Points price_of(ObjectId id, const StackEntry& entry);

  /// The mana cost of the entry, X included.
  [[nodiscard]] ManaCost mana_cost(const StackEntry& entry) const;
  /// The damage that cards in hand other than `except` can deal to the opponent for that mana,
  /// perhaps by boosting an unblocked attacker.
  [[nodiscard]] int reach_in_hand(int mana, bool with_boosts, ObjectId except = kNoObject);
  /// The targets on the side that the ability is meant for, or all if there are none there.
  [[nodiscard]] ObjectSet sensible_targets(const StackEntry& entry, const ObjectSet& legal);

 private:
  [[nodiscard]] Horizon horizon_for(const StackEntry& entry);
  [[nodiscard]] Points baseline(Horizon horizon);
  [[nodiscard]] int most_repeats(const StackEntry& entry);
  [[nodiscard]] Play best_aim(const StackEntry& entry, int times);
  [[nodiscard]] Points forecast_gain(const StackEntry& entry, int times);
  [[nodiscard]] bool opens_a_kill(const StackEntry& entry, int times);
  [[nodiscard]] bool pay_costs(const StackEntry& entry);
  [[nodiscard]] Play best_next_target(const StackEntry& entry, int times);

  Board board_;
  Forecast forecast_;
  BlockPlanner planner_;
  std::array<std::optional<Points>, 2> baselines_;

  // What comes of doing nothing.
  ObjectSet doomed_;
  bool loses_life_ = false;
  int their_life_ = 0;
};

}  // namespace manamill
