#include "learner/features/pending_losses.hpp"

#include <algorithm>
#include <ranges>

namespace manamill::learning {
namespace {

ObjectSet in_play(const View& view) {
  return view.permanents(0) | view.permanents(1);
}

}  // namespace

void PendingLosses::work_out(const View& view, const StackEntry* play, int times) {
  for (ObjectSet* set : {&lost_, &shielded_, &changed_}) set->clear();
  for (int copy = 0; play != nullptr && copy < times; ++copy) resolve(view, *play);
  for (const StackEntry& entry : std::views::reverse(view.stack())) {
    if (!entry.is_spell || !lost_.has(entry.source)) resolve(view, entry);
  }
  if (view.step() == Step::Blockers) fight(view);
}

void PendingLosses::add(const ObjectSet& objects, const Change& more) {
  for (const ObjectId id : objects) {
    const Change old = change(id);
    changes_[id] = {old.power + more.power, old.toughness + more.toughness,
                    old.damage + more.damage};
  }
  changed_ |= objects;
}

bool PendingLosses::has_lethal_damage(const View& view, ObjectId id) const {
  const Object& creature = view.object(id);
  return creature.damage + damage_to(id) >= creature.toughness + change(id).toughness;
}

void PendingLosses::resolve(const View& view, const StackEntry& entry) {
  if (entry.ability == kNoAbility) return;
  run(view, entry.ability, entry);
  const bool is_card = entry.is_spell && entry.source != kNoObject;
  if (is_card && entry.target_count > 0 && view.card(entry.source).is_aura) {
    StackEntry attached = entry;
    attached.host = entry.targets[0];
    for (const AbilityId ability : view.card(entry.source).statics) run(view, ability, attached);
  }
  bury(view);
}

void PendingLosses::run(const View& view, AbilityId ability, const StackEntry& entry) {
  for (const Instruction& step : view.pool().program(view.pool().ability(ability))) {
    if (kOps[step.op].kind == OpKind::Flow || kOps[step.op].kind == OpKind::Choice) return;
    perform(view, step, entry);
  }
}

void PendingLosses::perform(const View& view, const Instruction& step, const StackEntry& entry) {
  const auto named = [&](const Selector& selector) { return view.select(selector, entry); };
  const auto permanents = [&] { return named(step.what) & in_play(view); };
  const auto number = [&](const Amount& amount) { return view.evaluate(amount, entry); };
  if (step.op == Op::Deal) {
    if (step.amount.quantity == Quantity::Share) return divide(view, entry);
    add(named(step.what), {.damage = number(step.amount)});
    if (step.also.ref != Ref::None) add(named(step.also), {.damage = number(step.second)});
  } else if (step.op == Op::Prevent) {
    add(permanents(), {.damage = -number(step.amount)});
  } else if (step.op == Op::Pump) {
    add(permanents(), {.power = number(step.amount), .toughness = number(step.second)});
  } else if (step.op == Op::GainLife) {
    add(named(step.who), {.damage = -number(step.amount)});
  } else if (step.op == Op::LoseLife) {
    add(named(step.who), {.damage = number(step.amount)});
  } else if (step.op == Op::Regenerate) {
    shielded_ |= permanents();
  } else if (step.op == Op::Counter) {
    lost_ |= named(step.what);
  } else if (step.op == Op::Put || step.op == Op::Control || step.op == Op::Destroy ||
             (step.op == Op::Restrict && has_any(step.traits, trait::kCantAttack))) {
    for (const ObjectId id : permanents()) {
      if (!survives(view, step, entry, id)) lost_.add(id);
    }
  }
}

bool PendingLosses::survives(const View& view, const Instruction& step, const StackEntry& entry,
                             ObjectId id) const {
  if (step.op == Op::Control) return view.permanents(entry.controller).has(id);
  if (step.op == Op::Restrict) return has_any(view.object(id).traits, trait::kCantAttack);
  return step.op == Op::Destroy && !step.has(flag::kNoRegeneration) &&
         (shielded_.has(id) || view.object(id).regenerations > 0);
}

/// Until the shares are chosen, each target gets what kills it, and the last what is left.
void PendingLosses::divide(const View& view, const StackEntry& entry) {
  const auto& specs = view.pool().ability(entry.ability).targets;
  int left = specs.back().divided;
  for (int slot = static_cast<int>(specs.size()) - 1; slot < entry.target_count; ++slot) {
    const ObjectId target = entry.targets[slot];
    const int later = entry.target_count - slot - 1;
    int share = entry.shares[slot] > 0 ? entry.shares[slot] : left - later;
    if (entry.shares[slot] == 0 && later > 0 && view.creatures().has(target)) {
      share = std::min(share, view.object(target).toughness - view.object(target).damage);
    }
    add(ObjectSet::of(target), {.damage = share});
    left -= share;
  }
}

void PendingLosses::fight(const View& view) {
  ObjectSet fighters = view.attacking();
  ObjectSet first;
  for (const ObjectId id : view.creatures()) {
    if (view.attacking().has(view.object(id).blocks)) fighters.add(id);
    if (has_any(view.object(id).traits, trait::kFirstStrike)) first.add(id);
  }
  strike(view, (fighters & first) - lost_);
  strike(view, fighters - first - lost_);
}

/// An attacker's damage is not yet assigned, so each of its blockers is taken to get all of it.
void PendingLosses::strike(const View& view, const ObjectSet& strikers) {
  for (const ObjectId id : strikers) {
    ObjectSet victims = ObjectSet::of(view.object(id).blocks);
    if (view.attacking().has(id)) {
      for (const ObjectId blocker : view.creatures()) {
        if (view.object(blocker).blocks == id) victims.add(blocker);
      }
      if (victims.empty() && !view.blocked().has(id)) victims.add(other(view.active()));
    }
    add(victims, {.damage = std::max(view.object(id).power + change(id).power, 0)});
  }
  bury(view);
}

void PendingLosses::bury(const View& view) {
  for (const ObjectId id : changed_& view.creatures()) {
    const Object& creature = view.object(id);
    const bool shielded = shielded_.has(id) || creature.regenerations > 0;
    const bool withers = creature.toughness + change(id).toughness <= 0;
    if (withers || (!shielded && has_lethal_damage(view, id))) lost_.add(id);
  }
}

}  // namespace manamill::learning
