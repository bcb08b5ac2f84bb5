#pragma once

// Rule 603: triggered abilities, from the event to the stack.

#include "engine/state/state.hpp"

namespace manamill::rules {

struct Occurrence {
  Event event = Event::Enters;
  ObjectId object = kNoObject;
  Player player = 0;         ///< Ref::ThatPlayer.
  ObjectId met = kNoObject;  ///< For Event::Meets.
  int amount = 0;            ///< For damage.
};

void collect_triggers(State& state, const Occurrence& occurrence);

[[nodiscard]] inline bool is_watched(const State& state, Event event) {
  return (state.watched & event_bit(event)) != 0;
}

/// Adds the abilities that the occurrence triggers to those waiting.
inline void raise(State& state, const Occurrence& occurrence) {
  if (is_watched(state, occurrence.event)) collect_triggers(state, occurrence);
}

/// Raises the event for each object, with its controller as the player.
inline void raise_for_each(State& state, Event event, const ObjectSet& objects) {
  if (!is_watched(state, event)) return;
  for (const ObjectId id : objects)
    collect_triggers(state, {event, id, state.objects[id].controller});
}

/// Raises the beginning of a step, for delayed triggers too.
void raise_step(State& state, Event event);

/// Starts the delayed triggers that wait for the extra turn at that place in State::extra_turns.
void arm_extra_turn_triggers(State& state, int place);

/// Takes one waiting trigger towards the stack, in APNAP order (rule 603.3b).
bool place_next_trigger(State& state);
/// Task::TargetTrigger.
bool target_trigger(State& state);

/// Puts a spell or ability on the stack, under any waiting triggers.
void push_on_stack(State& state, const StackEntry& entry);

}  // namespace manamill::rules
