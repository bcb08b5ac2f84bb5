#pragma once

#include <array>

#include "engine/game/view.hpp"

namespace manamill::learning {

/// What is lost if the stack resolves and the blocks deal their damage, with no answer from anyone.
/// It is rough: it reads each program only up to its first test or choice, and knows no triggers.
class PendingLosses {
 public:
  /// Works it out anew, with `times` copies of `play`, if there is one, on top of the stack.
  void work_out(const View& view, const StackEntry* play = nullptr, int times = 1);

  /// The permanents that are destroyed, removed, stolen or kept from attacking, and the spells that
  /// are countered.
  [[nodiscard]] const ObjectSet& lost() const { return lost_; }
  [[nodiscard]] int damage_to(ObjectId id) const { return change(id).damage; }
  [[nodiscard]] int life(const View& view, Player player) const {
    return view.life(player) - damage_to(player);
  }

 private:
  struct Change {
    int power = 0;
    int toughness = 0;
    int damage = 0;  ///< For a player, the life that is lost less that gained.
  };

  [[nodiscard]] Change change(ObjectId id) const {
    return changed_.has(id) ? changes_[id] : Change{};
  }
  void add(const ObjectSet& objects, const Change& more);
  [[nodiscard]] bool has_lethal_damage(const View& view, ObjectId id) const;

  void resolve(const View& view, const StackEntry& entry);
  void run(const View& view, AbilityId ability, const StackEntry& entry);
  void perform(const View& view, const Instruction& step, const StackEntry& entry);
  /// Whether a permanent is as useful to its controller after an instruction that takes some away.
  [[nodiscard]] bool survives(const View& view, const Instruction& step, const StackEntry& entry,
                              ObjectId id) const;
  void divide(const View& view, const StackEntry& entry);
  void fight(const View& view);
  void strike(const View& view, const ObjectSet& strikers);
  void bury(const View& view);

  ObjectSet lost_;
  ObjectSet shielded_;
  ObjectSet changed_;
  std::array<Change, kNoObject + 1> changes_{};  ///< Valid for those changed.
};

}  // namespace manamill::learning
