#pragma once

// Rules 506 to 511: combat.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Rule 508.1c: whether no restriction stops the creature from attacking.
[[nodiscard]] bool may_attack(const State& state, ObjectId creature);
/// Landwalk, keywords without a bit, and effects that restrict blocks.
[[nodiscard]] bool passes_rare_restrictions(const State& state, ObjectId blocker,
                                            ObjectId attacker);

/// Rule 509.1b: whether no restriction on the pair stops the block.
[[nodiscard]] inline bool may_block(const State& state, ObjectId blocker, ObjectId attacker) {
  const Traits blocks = state.objects[blocker].traits;
  const Traits attacks = state.objects[attacker].traits;
  if (has_any(blocks, trait::kCantBlock) || has_any(attacks, trait::kUnblockable)) return false;
  if (has_any(attacks, trait::kFlying) && !has_any(blocks, trait::kFlying | trait::kReach)) {
    return false;  // Rule 702.9b.
  }
  if (has_any(attacks, trait::kFear) && !has_any(blocks, trait::kArtifact | trait::kBlack)) {
    return false;  // Rule 702.36b.
  }
  const bool is_usual = !has_any(attacks, trait::kLandwalks | trait::kCombatRule) &&
                        !has_any(blocks, trait::kCombatRule) && state.keyword_slots.empty();
  return is_usual || passes_rare_restrictions(state, blocker, attacker);
}

// The turn-based actions. Each returns false while it waits for a decision.
bool declare_attackers(State& state);
bool declare_blockers(State& state);
bool deal_combat_damage(State& state);

/// Rule 510.4.
[[nodiscard]] bool has_first_strikers(const State& state);

/// Rule 511.3. True if there was an attack.
bool end_combat(State& state);

}  // namespace manamill::rules
