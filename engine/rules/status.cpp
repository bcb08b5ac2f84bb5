#include "engine/rules/status.hpp"

#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/triggers.hpp"

namespace manamill::rules {

void tap(State& state, const ObjectSet& permanents) {
  const ObjectSet changed = (permanents & state.battlefield()) - state.tapped;
  state.tapped |= changed;
  note_status_change(state, changed);
  raise_for_each(state, Event::BecomesTapped, changed);
}

void untap(State& state, const ObjectSet& permanents) {
  const ObjectSet changed = permanents & state.battlefield() & state.tapped;
  state.tapped -= changed;
  note_status_change(state, changed);
  end_effects(state, [&changed](const Effect& effect) {
    return effect.duration == Duration::WhileTapped && changed.has(effect.source);
  });
}

void remove_from_combat(State& state, ObjectId id) {
  if (state.blocking.has(id)) {
    state.blocking.remove(id);
    state.objects[id].blocks = kNoObject;
  } else if (state.attacking.has(id)) {
    state.attacking.remove(id);
    state.blocked.remove(id);
    for (const ObjectId blocker : state.blocking) {
      if (state.objects[blocker].blocks == id) state.objects[blocker].blocks = kNoObject;
    }
  } else {
    return;
  }
  state.struck_first.remove(id);
  note_status_change(state, ObjectSet::of(id));
}

ObjectSet spare_regenerators(State& state, ObjectSet doomed) {
  for (const ObjectId id : (doomed & state.shielded)) {
    Object& object = state.objects[id];
    if (object.regenerations == 0) continue;
    --object.regenerations;
    object.damage = 0;
    tap(state, ObjectSet::of(id));
    remove_from_combat(state, id);
    doomed.remove(id);
  }
  return doomed;
}

}  // namespace manamill::rules
