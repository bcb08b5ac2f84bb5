#include "learner/features/clash.hpp"

#include <algorithm>

namespace manamill::learning {
namespace {

int power_of(const View& view, ObjectId id) {
  return std::max<int>(view.object(id).power, 0);
}

/// The entry's first step of that kind that is aimed at a target, or null.
const Instruction* aimed_step(const View& view, const StackEntry& entry, Op op) {
  if (entry.ability == kNoAbility) return nullptr;
  for (const Instruction& step : view.pool().program(view.pool().ability(entry.ability))) {
    if (step.op == op && step.what.ref == Ref::Target) return &step;
  }
  return nullptr;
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

void Clash::look_at(const View& view) {
  for (ObjectSet* set : {&regenerators_, &blockers_, &struck_, &doomed_}) set->clear();
  const bool before_damage = view.step() == Step::Blockers;
  for (const ObjectId id : view.creatures()) {
    const Object& creature = view.object(id);
    if (creature.regenerations > 0 || (view.actors().has(id) && can_regenerate(view, id))) {
      regenerators_ |= ObjectSet::of(id);
    }
    if (before_damage && creature.blocks != kNoObject && view.attacking().has(creature.blocks)) {
      blockers_ |= ObjectSet::of(id);
      strike(creature.blocks, power_of(view, id));
      strike(id, power_of(view, creature.blocks));
    }
  }
  for (const StackEntry& entry : view.stack()) {
    const ObjectId target = entry.target_count == 0 ? kNoObject : entry.targets[0];
    if (target == kNoObject || !view.creatures().has(target)) continue;
    strike(target, damage_of(view, entry));
    if (aimed_step(view, entry, Op::Destroy) != nullptr) doomed_ |= ObjectSet::of(target);
  }
  for (const ObjectId id : struck_) {
    if (damage_[id] >= toughness_left(view, id) && view.object(id).regenerations == 0) {
      doomed_ |= ObjectSet::of(id);
    }
  }
}

void Clash::strike(ObjectId victim, int damage) {
  damage_[victim] = damage_to(victim) + damage;
  struck_ |= ObjectSet::of(victim);
}

ObjectSet Clash::foes_of(const View& view, ObjectId id) const {
  if (blockers_.has(id)) return ObjectSet::of(view.object(id).blocks);
  ObjectSet foes;
  for (const ObjectId blocker : blockers_) {
    if (view.object(blocker).blocks == id) foes |= ObjectSet::of(blocker);
  }
  return foes;
}

bool Clash::wins_fight(const View& view, ObjectId one, ObjectId another) const {
  const auto destroys = [&](ObjectId dealer, ObjectId taker) {
    return power_of(view, dealer) >= toughness_left(view, taker) && !regenerates(taker);
  };
  const bool struck_first = has_any(view.object(another).traits, trait::kFirstStrike) &&
                            !has_any(view.object(one).traits, trait::kFirstStrike);
  return destroys(one, another) && !(struck_first && destroys(another, one));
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

int damage_through(const View& view, ObjectSet attackers, ObjectSet blockers) {
  int through = 0;
  while (!attackers.empty() && !blockers.empty()) {
    ObjectId largest = *attackers.begin();
    for (const ObjectId id : attackers) {
      if (power_of(view, id) > power_of(view, largest)) largest = id;
    }
    attackers -= ObjectSet::of(largest);
    ObjectId stopper = kNoObject;
    for (const ObjectId id : blockers) {
      if (!view.could_block(id, largest)) continue;
      stopper = id;
      break;
    }
    blockers -= ObjectSet::of(stopper);
    if (stopper == kNoObject) through += power_of(view, largest);
  }
  return through + total_power(view, attackers);
}

int damage_of(const View& view, const StackEntry& entry) {
  const Instruction* step = aimed_step(view, entry, Op::Deal);
  if (step == nullptr) return 0;
  const Quantity quantity = step->amount.quantity;
  const bool known_now =
      quantity == Quantity::Constant || quantity == Quantity::X || quantity == Quantity::CountOf;
  return known_now ? view.evaluate(step->amount, entry) : 0;
}

}  // namespace manamill::learning
