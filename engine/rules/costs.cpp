#include "engine/rules/costs.hpp"

#include <algorithm>
#include <bit>

#include "engine/rules/lasting.hpp"
#include "engine/rules/targets.hpp"

namespace manamill::rules {
namespace {

bool can_pay_mana_and_life(const State& state, const ManaSolver& solver, const StackEntry& entry,
                           const ObjectSet& to_tap) {
  const Cost& cost = state.pool->ability(entry.ability).cost;
  const ObjectSet reserved = cost.tap ? to_tap | ObjectSet::of(entry.source) : to_tap;
  const ManaCost mana = with_x(cost.mana, entry.x, cost.x_color);
  if ((reserved & solver.ready()).empty()) return solver.covers(mana, cost.life);
  ManaSolver rest = solver;
  rest.reserve(reserved);
  return rest.covers(mana, cost.life);
}

bool targets_depend_on_x(const State& state, const Ability& ability) {
  return std::any_of(ability.targets.begin(), ability.targets.end(), [&](const TargetSpec& spec) {
    return state.pool->filter(spec.filter).value_is_x;
  });
}

}  // namespace

ManaCost casting_cost(const State& state, ObjectId card, Player caster) {
  ManaCost cost = state.card(card).cost;
  if (!is_present(state, Op::CostMore)) return cost;
  Object spell = state.objects[card];
  spell.zone = Zone::Stack;
  spell.controller = caster;
  for (const Effect& effect : state.effects) {
    if (effect.op != Op::CostMore || is_suspended(state, effect)) continue;
    const Instruction& tax = state.instruction(effect);
    if (fits(state, state.pool->filter(tax.what.filter), spell, controller_of(state, effect))) {
      cost += tax.mana;
    }
  }
  return cost;
}

ManaCost with_x(ManaCost cost, int x, ManaMask x_color) {
  if (cost.x_count == 0) return cost;
  const int amount = cost.x_count * x;
  cost.x_count = 0;
  if (x_color == 0) {
    cost.generic += amount;
  } else {
    std::uint8_t& pips = cost.pips[std::countr_zero(x_color)];
    pips = static_cast<std::uint8_t>(std::min(pips + amount, int{UINT8_MAX}));
  }
  return cost;
}

ManaCost mana_cost_of(const State& state, const StackEntry& entry) {
  if (entry.is_spell) return with_x(casting_cost(state, entry.source, entry.controller), entry.x);
  const Cost& cost = state.pool->ability(entry.ability).cost;
  return with_x(cost.mana, entry.x, cost.x_color);
}

ObjectSet payable_objects(const State& state, const ManaSolver& solver, const StackEntry& entry,
                          const ObjectSet& chosen) {
  const Cost& cost = state.pool->ability(entry.ability).cost;
  ObjectSet objects = matching(state, cost.payment_filter, Scope(entry)) - chosen;
  const bool taps = cost.payment == Cost::Payment::Tap;
  if (taps ? cost.tap : cost.sacrifice_self) objects.remove(entry.source);
  if (!taps) return objects;
  for (const ObjectId id : (objects & solver.ready())) {
    if (!can_pay_mana_and_life(state, solver, entry, ObjectSet::of(id))) objects.remove(id);
  }
  return objects;
}

bool can_afford(const State& state, const ManaSolver& solver, const StackEntry& entry) {
  if (entry.is_spell) return solver.covers(mana_cost_of(state, entry));
  const Cost& cost = state.pool->ability(entry.ability).cost;
  return can_pay_mana_and_life(state, solver, entry, {}) &&
         (cost.payment == Cost::Payment::None ||
          payable_objects(state, solver, entry, {}).size() >= cost.payment_count);
}

bool can_finish(const State& state, const ManaSolver& solver, StackEntry entry) {
  const Ability& ability = state.pool->ability(entry.ability);
  for (entry.x = 0; entry.x <= kLargestX && can_afford(state, solver, entry); ++entry.x) {
    if (ability.targets.empty() || can_target(state, entry)) return true;
    if (!targets_depend_on_x(state, ability)) break;
  }
  return false;
}

}  // namespace manamill::rules
