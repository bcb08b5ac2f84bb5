#include "engine/game/view.hpp"

#include "engine/rules/abilities.hpp"
#include "engine/rules/costs.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/indices.hpp"
#include "engine/rules/selecting.hpp"
#include "engine/rules/targets.hpp"

namespace manamill {
namespace {

bool reaches_hidden_zone(const CardPool& pool, const Selector& selector) {
  if (selector.ref == Ref::Each) return (pool.filter(selector.filter).zones & kHiddenZones) != 0;
  return kRefs[selector.ref].kind == RefKind::Register || selector.ref == Ref::Top;
}

/// Whether the filter takes every card in its zones, so that its count is public.
bool takes_any_card(const Filter& filter) {
  return filter.all.empty() && filter.any.empty() && (filter.none.traits & ~trait::kToken) == 0 &&
         filter.none.subtype == kNoSubtype && filter.none.keyword == kNoKeyword &&
         !filter.greatest && !filter.value_is_x && filter.min_power == -Filter::kUnbounded &&
         filter.max_power == Filter::kUnbounded;
}

rules::Scope scope_for(const State& state, const StackEntry& entry) {
  const Frame& frame = state.current_frame();
  return &entry == &frame.entry ? rules::Scope(frame) : rules::Scope(entry);
}

}  // namespace

ObjectId View::library_card(Player player, int depth) const {
  if (depth < 0 || depth >= library_size(player)) return kNoObject;
  const ObjectId id = of(player).library[library_size(player) - 1 - depth];
  return of(me_).knows.has(id) ? id : kNoObject;
}

ObjectSet View::deck(Player player) const {
  ObjectSet cards;
  for (ObjectId id = kFirstCard; id < state_->card_end; ++id) cards.set(id, owner(id) == player);
  return cards;
}

ObjectSet View::unseen(Player player) const {
  return (of(player).hand | rules::library_of(*state_, player)) - of(me_).knows;
}

int View::assigned_to(ObjectId blocker) const {
  int points = 0;
  for (const PendingDamage& damage : state_->damage) {
    if (damage.recipient == blocker) points += damage.amount;
  }
  return points;
}

Zone View::zone(ObjectId id) const {
  const Zone zone = state_->objects[id].zone;
  return zone == Zone::Hand && !of(me_).knows.has(id) ? Zone::Library : zone;
}

const Frame* View::current_frame() const {
  const Frame& frame = state_->current_frame();
  return frame.active ? &frame : nullptr;
}

const StackEntry* View::in_progress() const {
  return current_frame() == nullptr ? nullptr : &current_frame()->entry;
}

InstructionId View::current_instruction() const {
  const Frame* frame = current_frame();
  if (frame == nullptr || frame->next >= pool().ability(frame->entry.ability).end) {
    return kNoInstruction;
  }
  return frame->next;
}

ObjectSet View::chosen() const {
  const Frame* frame = current_frame();
  return frame == nullptr || frame->chosen.empty() ? ObjectSet{} : frame->chosen - hidden();
}

AbilityId View::activated_ability(ObjectId id, int number) const {
  const rules::AbilityList abilities = rules::activated_abilities(*state_, id);
  return static_cast<std::size_t>(number) < abilities.size() ? abilities[number] : kNoAbility;
}

bool View::could_attack(ObjectId creature) const {
  return rules::may_attack(*state_, creature);
}

int View::shield_points(ObjectId source, ObjectId recipient) const {
  return rules::stoppable_damage(*state_, {source, recipient, 1, true});
}

int View::mana_available(Player player) const {
  return rules::ManaSolver(*state_, player).total();
}

bool View::can_pay(Player player, const ManaCost& cost) const {
  return rules::ManaSolver(*state_, player).covers(cost);
}

int View::mana_yield(ObjectId id) const {
  return rules::yield_of(*state_, id).amount + rules::extra_mana(*state_, id).total();
}

ManaCost View::casting_cost(ObjectId card) const {
  return rules::casting_cost(*state_, card, me_);
}

StackEntry View::sketch(AbilityId ability, ObjectId source, Player controller) const {
  StackEntry entry = rules::entry_for(*state_, ability, source, controller);
  entry.is_spell = ability != kNoAbility && pool().ability(ability).kind == AbilityKind::Spell;
  return entry;
}

ObjectSet View::select(const Selector& selector, const StackEntry& entry) const {
  const ObjectSet objects = rules::select(*state_, selector, scope_for(*state_, entry));
  return objects.any() && reaches_hidden_zone(pool(), selector) ? objects - hidden() : objects;
}

int View::evaluate(const Amount& amount, const StackEntry& entry) const {
  const bool is_public =
      !reaches_hidden_zone(pool(), amount.of) ||
      (amount.quantity == Quantity::CountOf && takes_any_card(pool().filter(amount.of.filter)));
  if (is_public) return rules::evaluate(*state_, amount, scope_for(*state_, entry));
  return rules::measure_all(*state_, amount, select(amount.of, entry), entry.controller);
}

ObjectSet View::legal_targets(const TargetSpec& spec, const StackEntry& entry) const {
  return rules::legal_targets(*state_, spec, entry);
}

}  // namespace manamill
