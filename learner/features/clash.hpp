#pragma once

#include <array>
#include <cstdint>

#include "engine/game/view.hpp"

namespace manamill::learning {

/// The sums of a fight, which a small network is slow to learn for itself. They are rough, and
/// choose nothing: the network learns what each is worth.
class Clash {
 public:
  void look_at(const View& view);

  /// Whether it has a regeneration shield, or its controller can pay for its own.
  [[nodiscard]] bool regenerates(ObjectId id) const { return regenerators_.has(id); }
  /// The damage that the blocks so far and the stack aim at it.
  [[nodiscard]] int damage_to(ObjectId id) const { return struck_.has(id) ? damage_[id] : 0; }
  /// Whether that, or a spell on the stack, destroys it unless someone acts.
  [[nodiscard]] bool doomed(ObjectId id) const { return doomed_.has(id); }
  /// Those that block it, or the one that it blocks.
  [[nodiscard]] ObjectSet foes_of(const View& view, ObjectId id) const;

  /// Whether one creature would destroy the other if they fought alone.
  [[nodiscard]] bool wins_fight(const View& view, ObjectId one, ObjectId another) const;

 private:
  void strike(ObjectId victim, int damage);

  ObjectSet regenerators_;
  ObjectSet blockers_;
  ObjectSet struck_;
  ObjectSet doomed_;
  std::array<int, kNoObject + 1> damage_{};  ///< Valid for those struck.
};

[[nodiscard]] inline int toughness_left(const View& view, ObjectId id) {
  return view.object(id).toughness - view.object(id).damage;
}

[[nodiscard]] int total_power(const View& view, const ObjectSet& creatures);

/// The attackers, declared or about to be, that nothing blocks so far.
[[nodiscard]] ObjectSet unblocked_attackers(const View& view);

/// The damage that gets through if each blocker stops one attacker, the largest first.
[[nodiscard]] int damage_through(const View& view, ObjectSet attackers, ObjectSet blockers);

/// The damage that a spell or ability deals to its target; 0 if only its resolution will tell.
[[nodiscard]] int damage_of(const View& view, const StackEntry& entry);

}  // namespace manamill::learning
