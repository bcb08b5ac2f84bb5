// Rule 509: declaring blockers.

#include <algorithm>

#include "engine/rules/asking.hpp"
#include "engine/rules/block_requirements.hpp"
#include "engine/rules/combat.hpp"
#include "engine/rules/keywords.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/triggers.hpp"

namespace manamill::rules {
namespace {

/// Rule 702.14c.
bool walks_past(const State& state, Traits attacker, Player defender) {
  const Traits types =
      (attacker & trait::kLandwalks) >> (trait::kLandwalkShift - trait::kLandTypeShift);
  return std::ranges::any_of(state.lands & state.players[defender].permanents, [&](ObjectId land) {
    return has_any(state.objects[land].traits, types);
  });
}

/// Whether an effect of that kind on `subject` forbids it to meet `opposite`.
bool is_barred(const State& state, Op op, ObjectId subject, ObjectId opposite) {
  bool barred = false;
  if (!has_any(state.objects[subject].traits, trait::kCombatRule)) return barred;
  for_each_effect_on(state, op, subject, [&](const Effect& effect) {
    const StackEntry entry = entry_for(state, effect);
    barred |= passes(state, state.instruction(effect).filter, Scope(entry), opposite);
  });
  return barred;
}

/// Rules 702.28b and 702.31b.
bool evades(const State& state, const Object& attacker, const Object& blocker) {
  const auto has = [&](const Object& one, KeywordId id) { return has_keyword(state, one, id); };
  return has(attacker, keyword("shadow")) != has(blocker, keyword("shadow")) ||
         (has(attacker, keyword("horsemanship")) && !has(blocker, keyword("horsemanship")));
}

bool can_block_something(const State& state, ObjectId blocker) {
  return std::ranges::any_of(
      state.attacking, [&](ObjectId attacker) { return may_block(state, blocker, attacker); });
}

void offer_blocks(State& state, ObjectId blocker) {
  Traits attackers = 0;
  for (const ObjectId id : state.attacking) attackers |= state.objects[id].traits;
  if (has_any(attackers, trait::kMenace | trait::kLure)) {
    offer_constrained_blocks(state, blocker);
    return;
  }
  offer(state, {Verb::No});
  for (const ObjectId id : state.attacking) {
    const bool is_full =
        state.blocked.has(id) && has_any(state.objects[id].traits, trait::kOneBlocker);
    if (!is_full && may_block(state, blocker, id)) offer_distinct(state, {Verb::Pick, id});
  }
}

void raise_blocks(State& state) {
  raise_for_each(state, Event::Blocks, state.blocking);
  raise_for_each(state, Event::BecomesBlocked, state.blocked);
  if (!is_watched(state, Event::Meets)) return;
  for (const ObjectId blocker : state.blocking) {
    const ObjectId attacker = state.objects[blocker].blocks;
    raise(state, {Event::Meets, blocker, other(state.active), attacker});
    raise(state, {Event::Meets, attacker, state.active, blocker});
  }
}

}  // namespace

bool passes_rare_restrictions(const State& state, ObjectId blocker, ObjectId attacker) {
  const Traits attacks = state.objects[attacker].traits;
  if (has_any(attacks, trait::kLandwalks) &&
      walks_past(state, attacks, state.objects[blocker].controller)) {
    return false;
  }
  if (!state.keyword_slots.empty() &&
      evades(state, state.objects[attacker], state.objects[blocker])) {
    return false;
  }
  return !is_barred(state, Op::CantBeBlockedBy, attacker, blocker) &&
         !is_barred(state, Op::CantBlock, blocker, attacker);
}

bool declare_blockers(State& state) {
  const Player defender = other(state.active);
  if (state.stage == 0) {
    for (const ObjectId id :
         (state.creatures & state.players[defender].permanents) - state.tapped) {
      if (can_block_something(state, id)) state.to_ask.add(id);
    }
    state.stage = 1;
  }
  for (const ObjectId id : state.to_ask) {
    const std::optional<Option> block =
        ask(state, defender, DecisionKind::Block, id, [&] { offer_blocks(state, id); });
    if (!block) return false;
    state.to_ask.remove(id);
    if (block->verb == Verb::No) continue;
    state.objects[id].blocks = block->object;
    state.declared.add(id);
    state.blocked.add(block->object);
  }
  state.blocking = state.declared;
  state.declared.clear();
  note_status_change(state, state.blocking | state.attacking);
  refresh(state);
  raise_blocks(state);
  return true;
}

}  // namespace manamill::rules
