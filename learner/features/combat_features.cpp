#include "learner/features/combat_features.hpp"

#include <algorithm>

namespace manamill::learning {
namespace {

int power_of(const View& view, ObjectId id) {
  return std::max<int>(view.object(id).power, 0);
}

bool can_regenerate(const View& view, ObjectId id) {
  for (int number = 0;; ++number) {
    const AbilityId found = view.activated_ability(id, number);
    if (found == kNoAbility) return false;
    const Ability& ability = view.pool().ability(found);
    const auto program = view.pool().program(ability);
    if (!program.empty() && program[0].op == Op::Regenerate && program[0].what.ref == Ref::This) {
      return view.can_pay(view.object(id).controller, ability.cost.mana);
    }
  }
}

}  // namespace

void CombatFeatures::look_at(const View& view) {
  regenerators_.clear();
  blockers_.clear();
  trials_.look_at(view);
  const bool before_damage = view.step() == Step::Blockers;
  for (const ObjectId id : view.creatures()) {
    const Object& creature = view.object(id);
    if (creature.regenerations > 0 || (view.actors().has(id) && can_regenerate(view, id))) {
      regenerators_ |= ObjectSet::of(id);
    }
    if (before_damage && creature.blocks != kNoObject && view.attacking().has(creature.blocks)) {
      blockers_ |= ObjectSet::of(id);
    }
  }
}

ObjectSet CombatFeatures::foes_of(const View& view, ObjectId id) const {
  if (blockers_.has(id)) return ObjectSet::of(view.object(id).blocks);
  ObjectSet foes;
  for (const ObjectId blocker : blockers_) {
    if (view.object(blocker).blocks == id) foes |= ObjectSet::of(blocker);
  }
  return foes;
}

bool CombatFeatures::wins_fight(const View& view, ObjectId one, ObjectId another) const {
  Body victim = body_of(view, another);
  if (regenerates(another)) victim.regenerations = 1;
  return wins_duel(body_of(view, one), victim);
}

int CombatFeatures::deterred_by(const View& view, ObjectId guard) const {
  int deterred = 0;
  for (const ObjectId id : raiders_of(view, view.opponent())) {
    if (!view.could_block(guard, id)) continue;
    deterred += wins_fight(view, guard, id) || !wins_fight(view, id, guard) ? 1 : 0;
  }
  return deterred;
}

ObjectSet raiders_of(const View& view, Player player) {
  ObjectSet raiders;
  for (const ObjectId id : view.permanents(player) & view.creatures()) {
    if (view.could_attack(id)) raiders.add(id);
  }
  return raiders;
}

int total_power(const View& view, const ObjectSet& creatures) {
  int power = 0;
  for (const ObjectId id : creatures) power += power_of(view, id);
  return power;
}

ObjectSet unblocked_attackers(const View& view) {
  if (view.decision().kind == DecisionKind::Attack) return view.declared();
  ObjectSet attackers = view.attacking() - view.blocked();
  if (attackers.empty()) return attackers;
  for (const ObjectId id : view.creatures()) attackers -= ObjectSet::of(view.object(id).blocks);
  return attackers;
}

}  // namespace manamill::learning
