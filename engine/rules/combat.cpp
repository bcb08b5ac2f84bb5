#include "engine/rules/combat.hpp"

#include "engine/rules/asking.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/triggers.hpp"

namespace manamill::rules {
namespace {

ObjectSet with_trait(const State& state, ObjectSet objects, Traits trait) {
  for (const ObjectId id : objects) {
    if (!has_any(state.objects[id].traits, trait)) objects.remove(id);
  }
  return objects;
}

ObjectSet blockers_of(const State& state, ObjectId attacker) {
  ObjectSet blockers;
  for (const ObjectId id : state.blocking) {
    if (state.objects[id].blocks == attacker) blockers.add(id);
  }
  return blockers;
}

/// Rule 510.4: those with first strike, and then all that haven't struck.
ObjectSet strikers(const State& state) {
  const ObjectSet fighters = state.attacking | state.blocking;
  if (state.step == Step::CombatDamage) return fighters - state.struck_first;
  return with_trait(state, fighters, trait::kFirstStrike);
}

/// Rule 510.1c: an attacker with several blockers divides its damage, here a point at a time.
bool assign_among_blockers(State& state) {
  for (const ObjectId attacker : state.to_ask) {
    if (state.counter == 0) state.counter = state.objects[attacker].power;
    for (; state.counter > 0; --state.counter) {
      const std::optional<ObjectId> blocker = ask_object(state, state.active, DecisionKind::Damage,
                                                         attacker, blockers_of(state, attacker));
      if (!blocker) return false;
      hold_damage(state, {attacker, *blocker, 1, true});
    }
    state.to_ask.remove(attacker);
  }
  return true;
}

/// The only place that the creature's combat damage can go, if there is one.
ObjectId sole_recipient(const State& state, ObjectId id) {
  if (state.blocking.has(id)) return state.objects[id].blocks;
  if (!state.blocked.has(id)) return other(state.active);
  const ObjectSet blockers = blockers_of(state, id);
  return blockers.size() == 1 ? blockers.first() : kNoObject;
}

}  // namespace

bool may_attack(const State& state, ObjectId creature) {
  const Traits traits = state.objects[creature].traits;
  if (has_any(traits, trait::kCantAttack) ||
      (has_any(traits, trait::kDefender) && !has_any(traits, trait::kIgnoresDefender))) {
    return false;
  }
  if (!has_any(traits, trait::kCombatRule)) return true;
  bool allowed = true;
  for_each_effect_on(state, Op::AttackOnlyIf, creature, [&](const Effect& effect) {
    const StackEntry entry = entry_for(state, effect);
    allowed &= select(state, state.instruction(effect).also, Scope(entry)).any();
  });
  return allowed;
}

bool declare_attackers(State& state) {
  if (state.stage == 0) {
    state.to_ask = (state.creatures & state.players[state.active].permanents) - state.tapped;
    if (state.to_ask.empty()) return true;
    state.to_ask -= summoning_sick(state);
    for (const ObjectId id : state.to_ask) {
      if (!may_attack(state, id)) state.to_ask.remove(id);
    }
    state.stage = 1;
  }
  for (const ObjectId id : state.to_ask) {
    const std::optional<bool> attacks = ask_whether(state, state.active, DecisionKind::Attack, id);
    if (!attacks) return false;
    state.declared.set(id, *attacks);
    state.to_ask.remove(id);
  }
  if (state.declared.empty()) return true;
  state.has_attack = true;
  state.attacking = state.declared;
  state.attacked |= state.attacking;
  state.declared.clear();
  tap(state, state.attacking - with_trait(state, state.attacking, trait::kVigilance));
  note_status_change(state, state.attacking);
  refresh(state);
  raise_for_each(state, Event::Attacks, state.attacking);
  return true;
}

bool has_first_strikers(const State& state) {
  return with_trait(state, state.attacking | state.blocking, trait::kFirstStrike).any();
}

bool deal_combat_damage(State& state) {
  const ObjectSet striking = strikers(state);
  if (state.stage == 0) {
    for (const ObjectId id : (striking & state.blocked)) {
      if (state.objects[id].power > 0 && blockers_of(state, id).size() > 1) state.to_ask.add(id);
    }
    state.stage = 1;
  }
  if (!assign_among_blockers(state)) return false;

  // Rule 510.2: all of it is dealt at once.
  state.batch = state.waiting;
  state.interrupted |= !state.damage.empty();
  for (const ObjectId id : striking) {
    const ObjectId recipient = sole_recipient(state, id);
    if (recipient != kNoObject) deal_damage(state, {id, recipient, state.objects[id].power, true});
  }
  if (state.step == Step::FirstStrikeDamage) state.struck_first = striking;
  return true;
}

bool end_combat(State& state) {
  if (!state.has_attack) return false;
  note_status_change(state, state.attacking | state.blocking);
  for (const ObjectId id : state.blocking) state.objects[id].blocks = kNoObject;
  state.attacking.clear();
  state.blocking.clear();
  state.blocked.clear();
  state.struck_first.clear();
  state.has_attack = false;
  return true;
}

}  // namespace manamill::rules
