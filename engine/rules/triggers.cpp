#include "engine/rules/triggers.hpp"

#include <algorithm>

#include "engine/rules/asking.hpp"
#include "engine/rules/bounded.hpp"
#include "engine/rules/counters.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/targets.hpp"

namespace manamill::rules {
namespace {

bool has_room_on_stack(State& state) {
  if (state.stack.full()) state.finish(Outcome::Capped);
  return !state.stack.full();
}

void add_waiting(State& state, const StackEntry& entry) {
  if (!has_room_on_stack(state)) return;
  state.stack.push_back(entry);
  ++state.waiting;
}

/// Damage that one source deals at one time triggers once, for its sum.
bool add_to_same_damage(State& state, const StackEntry& entry, Event event) {
  for (std::size_t index = state.stack_size() + state.batch; index < state.stack.size(); ++index) {
    StackEntry& earlier = state.stack[index];
    if (earlier.ability != entry.ability || earlier.source != entry.source ||
        earlier.that != entry.that ||
        (event == Event::DamagesPlayer && earlier.that_player != entry.that_player)) {
      continue;
    }
    earlier.that_many = bounded(earlier.that_many + entry.that_many);
    return true;
  }
  return false;
}

void try_trigger(State& state, ObjectId listener, AbilityId id, const Occurrence& occurrence) {
  const Ability& ability = state.pool->ability(id);
  const Trigger& trigger = ability.trigger;
  if ((trigger.events & event_bit(occurrence.event)) == 0) return;
  const ObjectId subject = occurrence.object == kNoObject ? occurrence.player : occurrence.object;
  if (trigger.subject.ref == Ref::This && subject != listener) return;

  StackEntry entry = entry_for(state, id, listener, state.objects[listener].controller);
  const Scope scope(entry);
  if (!selects(state, trigger.subject, scope, subject)) return;
  const bool meets = occurrence.event == Event::Meets;
  if (meets && !passes(state, trigger.met, scope, occurrence.met)) return;
  entry.that = meets ? occurrence.met : occurrence.object;
  entry.that_player = occurrence.player;
  entry.that_many = static_cast<std::int16_t>(occurrence.amount);
  if (trigger.has_condition && !holds(state, state.pool->instruction(ability.begin), scope)) return;
  if (occurrence.amount > 0 && add_to_same_damage(state, entry, occurrence.event)) return;
  add_waiting(state, entry);
}

const Trigger& delayed_trigger(const State& state, const Effect& effect) {
  return state.pool->ability(state.instruction(effect).index).trigger;
}

bool is_due(const State& state, const Effect& effect, Event event) {
  if (effect.op != Op::Delay) return false;
  const Trigger& trigger = delayed_trigger(state, effect);
  return (trigger.events & event_bit(event)) != 0 &&
         (trigger.subject.ref != Ref::You || effect.controller == state.active) &&
         (!trigger.in_extra_turn || effect.amount == 0);
}

/// Whether it makes no difference which of two triggers goes first.
bool are_alike(const State& state, StackEntry left, const StackEntry& right) {
  const auto unify = [&state](ObjectId& mine, ObjectId theirs) {
    Object object = state.objects[mine];
    if (object.zone == Zone::Gone) object.host = state.objects[theirs].host;
    if (object == state.objects[theirs] && !state.options.distinct_copies &&
        have_same_counters(state, mine, theirs)) {
      mine = theirs;
    }
  };
  unify(left.source, right.source);
  unify(left.that, right.that);
  unify(left.that_card, right.that_card);
  return left == right;
}

void offer_triggers(State& state, Player player) {
  for (std::size_t index = 0; index < state.waiting; ++index) {
    const StackEntry* waiting = state.stack.begin() + state.stack_size();
    const StackEntry& entry = waiting[index];
    const auto repeats = [&](const Option& earlier) {
      return are_alike(state, waiting[earlier.value], entry);
    };
    const auto& options = state.decision.options;
    if (entry.controller == player && std::none_of(options.begin(), options.end(), repeats)) {
      offer(state, {Verb::Pick, entry.source, static_cast<std::int16_t>(index)});
    }
  }
}

}  // namespace

void collect_triggers(State& state, const Occurrence& occurrence) {
  for (const ObjectId listener : state.listeners) {
    const Card& card = state.card(listener);
    if ((card.events & event_bit(occurrence.event)) == 0) continue;
    for (const AbilityId ability : card.triggered)
      try_trigger(state, listener, ability, occurrence);
  }
}

void raise_step(State& state, Event event) {
  raise(state, {event, kNoObject, state.active});
  if (!is_present(state, Op::Delay)) return;
  for (const Effect& effect : state.effects) {
    if (!is_due(state, effect, event)) continue;
    add_waiting(state, {.ability = state.instruction(effect).index,
                        .source = effect.source,
                        .controller = effect.controller,
                        .that = effect.object,
                        .that_player = state.active});
  }
  end_effects(state, [&](const Effect& effect) { return is_due(state, effect, event); });
}

void arm_extra_turn_triggers(State& state, int place) {
  for (Effect& effect : state.effects) {
    if (effect.op == Op::Delay && effect.amount == place) effect.amount = 0;
  }
}

bool place_next_trigger(State& state) {
  const bool active_has_one =
      std::any_of(state.stack.begin() + state.stack_size(), state.stack.end(),
                  [&state](const StackEntry& entry) { return entry.controller == state.active; });
  const Player player = active_has_one ? state.active : other(state.active);
  const std::optional<Option> next =
      ask(state, player, DecisionKind::Trigger, kNoObject, [&] { offer_triggers(state, player); });
  if (!next) return false;

  const std::size_t index = state.stack_size() + next->value;
  const StackEntry entry = state.stack[index];
  state.stack.erase(index);
  --state.waiting;
  if (state.pool->ability(entry.ability).targets.empty()) {
    push_on_stack(state, entry);
  } else if (can_target(state, entry)) {  // Rule 603.3d removes it otherwise.
    state.frame = {.entry = entry, .active = true};
    state.task = Task::TargetTrigger;
  }
  return true;
}

bool target_trigger(State& state) {
  if (!choose_targets(state)) return false;
  state.frame.active = false;
  push_on_stack(state, state.frame.entry);
  state.task = Task::Settle;
  return true;
}

void push_on_stack(State& state, const StackEntry& entry) {
  if (has_room_on_stack(state)) state.stack.insert(state.stack_size(), entry);
}

}  // namespace manamill::rules
