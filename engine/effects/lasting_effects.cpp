

#include "engine/effects/actions.hpp"
#include "engine/effects/performing.hpp"
#include "engine/rules/bounded.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

std::int16_t fixed_amount(const State& state, const Frame& frame, const Amount& amount,
                          ObjectId id) {
  return bounded(evaluate(state, amount, Scope(frame), id));
}

/// Rule 611.2c: an effect that changes the rules, not characteristics, also reaches objects that
/// come to fit its filter later.
bool stays_open(const Instruction& instruction, const Selector& selector) {
  const Op op = instruction.op;
  if (selector.ref == Ref::None) return true;
  // Rule 615.11: each recipient gets a shield of its own points.
  const bool has_points =
      (op == Op::Prevent || op == Op::Redirect) && !instruction.has(flag::kAll | flag::kOnce);
  if (has_points && &selector == &instruction.what) return false;
  return selector.ref == Ref::Each && selector.inner == Ref::None && !changes_object(op) &&
         op != Op::GrantAbility && op != Op::Delay;
}

/// Calls `visit` with each object that the selector fixes now, or once with kNoObject.
template <class Visit>
void for_each_fixed(const Instruction& instruction, const Selector& selector,
                    const ObjectSet& objects, Visit visit) {
  if (stays_open(instruction, selector)) {
    visit(kNoObject);
    return;
  }
  for (const ObjectId id : objects) visit(id);
}

void start_shield(State& state, const Frame& frame, const Instruction& shield, Effect effect) {
  const Scope scope(frame);
  for_each_fixed(
      shield, shield.what, select(state, shield.what, scope) - state.gone, [&](ObjectId to) {
        effect.object = to;
        effect.amount = shield.has(flag::kAll | flag::kOnce)
                            ? std::int16_t{1}
                            : fixed_amount(state, frame, shield.amount, to);
        if (effect.amount <= 0) return;
        for_each_fixed(shield, shield.also, select(state, shield.also, scope), [&](ObjectId from) {
          effect.from = from;
          add_effect(state, effect);
        });
      });
}

void start_delay(State& state, const Frame& frame, const Instruction& delay, Effect effect) {
  if (state.pool->ability(delay.index).trigger.in_extra_turn) {
    effect.amount = static_cast<std::int16_t>(state.extra_turns.size());
  }
  for_each_fixed(delay, delay.what, objects_of(state, frame, delay), [&](ObjectId id) {
    effect.object = id;
    add_effect(state, effect);
  });
}

void start_on_objects(State& state, Frame& frame, const Instruction& instruction, Effect effect) {
  const Op op = instruction.op;
  if (!instruction.has(flag::kAlso)) {
    frame.work = objects_of(state, frame, instruction);
  }
  if (op == Op::Control) effect.controller = performs(frame, 0) ? 0 : 1;
  effect.amount = op == Op::SetLandType ? frame.land_type
                                        : fixed_amount(state, frame, instruction.amount, kNoObject);
  effect.second = fixed_amount(state, frame, instruction.second, kNoObject);
  // A change to one object's characteristics has no more use for its source.
  if (changes_object(op) && effect.duration != Duration::WhileTapped) effect.source = kNoObject;
  const ObjectSet objects = is_layered(op) ? frame.work & state.battlefield() : frame.work;
  for_each_fixed(instruction, instruction.what, objects, [&](ObjectId id) {
    effect.object = id;
    add_effect(state, effect);
  });
}

}  // namespace

void start_lasting_effect(State& state, Frame& frame, const Instruction& instruction) {
  const ObjectId source = frame.entry.source;
  if (instruction.duration == Duration::WhileTapped &&
      !(state.on_battlefield(source) && state.tapped.has(source))) {
    return;  // Rule 611.2b.
  }
  Effect effect{.instruction = frame.next,
                .source = source,
                .controller = frame.entry.controller,
                .op = instruction.op,
                .duration = instruction.duration};
  if (instruction.op == Op::Prevent || instruction.op == Op::Redirect) {
    start_shield(state, frame, instruction, effect);
  } else if (instruction.op == Op::Delay) {
    start_delay(state, frame, instruction, effect);
  } else if (instruction.what.ref == Ref::None) {
    for (effect.object = 0; effect.object < kPlayers; ++effect.object) {
      if (performs(frame, effect.object)) add_effect(state, effect);
    }
    show_open_hands(state);
  } else if (frame.performers != 0) {
    start_on_objects(state, frame, instruction, effect);
  }
}

}  // namespace manamill::rules
