#include "engine/rules/lasting.hpp"
#include "engine/rules/bounded.hpp"

namespace manamill::rules {
namespace {

bool is_varying(const State& state, const Effect& effect) {
  const Instruction& instruction = state.instruction(effect);
  if (effect.duration != Duration::WhileOnBattlefield) return false;
  return instruction.amount.quantity != Quantity::Constant ||
         instruction.second.quantity != Quantity::Constant ||
         state.pool->filter(instruction.what.filter).greatest;
}

void note_effect(State& state, const Effect& effect) {
  state.present |= op_bit(effect.op);
  if (!is_layered(effect.op) || effect.object != kNoObject) return;
  state.wide_effects |= state.instruction(effect).what.ref == Ref::Each;
  state.varying_effects |= is_varying(state, effect);
}

/// Repeated pumps and points of shield add up in one entry, whose timestamp doesn't matter.
bool merge_effect(State& state, const Effect& effect) {
  const bool adds_up =
      effect.op == Op::Pump || (effect.op == Op::Prevent && state.instruction(effect).flags == 0);
  if (!adds_up || effect.object == kNoObject || effect.duration != Duration::ThisTurn) return false;
  const auto add = [](std::int16_t& sum, int more) { sum = bounded(sum + more); };
  for (Effect& earlier : state.effects) {
    if (earlier.instruction != effect.instruction || earlier.object != effect.object ||
        earlier.source != effect.source || earlier.from != effect.from) {
      continue;
    }
    add(earlier.amount, effect.amount);
    add(earlier.second, effect.second);
    return true;
  }
  return false;
}

/// Whether `newer` hides `older` for as long as either lasts.
bool supersedes(const Effect& newer, const Effect& older) {
  if (newer.object == kNoObject || newer.object != older.object || newer.op != older.op ||
      newer.duration != older.duration) {
    return false;
  }
  if (newer.op == Op::Control) return newer.duration == Duration::Forever;
  return (newer.op == Op::Gain || newer.op == Op::Lose) && newer.duration == Duration::ThisTurn &&
         newer.instruction == older.instruction;
}

}  // namespace

bool applies_to(const State& state, const Effect& effect, ObjectId id) {
  if (effect.object != kNoObject) return effect.object == id;
  if (is_suspended(state, effect)) return false;
  const Instruction& instruction = state.instruction(effect);
  const Selector& subject = instruction.what.ref == Ref::None ? instruction.who : instruction.what;
  const StackEntry entry = entry_for(state, effect);
  return selects(state, subject, Scope(entry), id);
}

void invalidate(State& state, const Effect& effect) {
  if (!is_layered(effect.op)) return;
  const Ref subject = state.instruction(effect).what.ref;
  if (changes_statics(effect.op) ||
      (effect.object == kNoObject && kRefs[subject].kind == RefKind::Compound)) {
    state.stale = state.battlefield();
  } else if (effect.object != kNoObject) {
    state.stale.add(effect.object);
  } else {
    state.stale |=
        ObjectSet::of(subject == Ref::This ? effect.source : state.objects[effect.source].host);
  }
}

void summarize_effects(State& state) {
  state.present = 0;
  state.wide_effects = false;
  state.varying_effects = false;
  for (const Effect& effect : state.effects) note_effect(state, effect);
}

void add_effect(State& state, const Effect& effect) {
  invalidate(state, effect);
  if (merge_effect(state, effect)) return;
  state.effects.erase_if([&effect](const Effect& older) { return supersedes(effect, older); });
  if (state.effects.full()) {
    state.finish(Outcome::Capped);
    return;
  }
  state.effects.push_back(effect);
  note_effect(state, effect);
}

void add_static_effects(State& state, ObjectId permanent) {
  for (const AbilityId id : state.card(permanent).statics) {
    const Ability& ability = state.pool->ability(id);
    for (InstructionId next = ability.begin; next != ability.end; ++next) {
      add_effect(state, {.instruction = next,
                         .source = permanent,
                         .op = state.pool->instruction(next).op,
                         .duration = Duration::WhileOnBattlefield,
                         .amount = 1});
    }
  }
}

void invalidate_varying(State& state) {
  for (const Effect& effect : state.effects) {
    if (is_varying(state, effect)) invalidate(state, effect);
  }
}

}  // namespace manamill::rules
