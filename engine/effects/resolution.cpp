#include "engine/effects/resolution.hpp"

#include "engine/effects/instructions.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/selecting.hpp"
#include "engine/rules/targets.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

/// Runs one instruction. False while it waits for a decision.
bool step_program(State& state, Frame& frame) {
  const Instruction& instruction = state.pool->instruction(frame.next);
  if (!frame.begun) {
    const ObjectSet players = instruction.who.ref == Ref::None
                                  ? ObjectSet::of(frame.entry.controller)
                                  : select(state, instruction.who, Scope(frame));
    frame.performers = (players.has(0) ? 1U : 0U) | (players.has(1) ? 2U : 0U);
    frame.begun = true;
  }
  const Progress progress = execute(state, frame, instruction);
  refresh(state);
  if (progress == Progress::Waiting) return false;
  frame.next = progress == Progress::Jump ? instruction.jump : frame.next + 1;
  frame.begun = false;
  frame.round = 0;
  frame.stage = 0;
  frame.counter = 0;
  return true;
}

bool has_finished(const State& state, const Frame& frame) {
  return frame.next == state.pool->ability(frame.entry.ability).end;
}

/// Rule 608.2n.
void bury_spell(State& state, const StackEntry& entry) {
  if (entry.is_spell) move(state, ObjectSet::of(entry.source), Place::Graveyard);
}

}  // namespace

void begin_resolving(State& state) {
  StackEntry entry = state.stack.back();
  state.stack.pop_back();
  if (entry.target_count > 0 && !recheck_targets(state, entry)) {
    bury_spell(state, entry);
  } else if (entry.is_spell && has_any(state.card(entry.source).traits, trait::kPermanentTypes)) {
    const ObjectId host = entry.target_count > 0 ? entry.targets[0] : kNoObject;
    enter_battlefield(state, entry.source, {.controller = entry.controller, .host = host});
  } else {
    state.frame = {.entry = entry,
                   .next = state.pool->ability(entry.ability).begin,
                   .they = entry.controller,
                   .active = true};
    state.task = Task::Resolve;
  }
}

bool continue_resolving(State& state) {
  Frame& frame = state.frame;
  while (!has_finished(state, frame)) {
    if (!step_program(state, frame)) return false;
    if (state.interrupted || state.over()) return true;
  }
  frame.active = false;
  bury_spell(state, frame.entry);
  state.task = Task::Settle;
  return true;
}

bool continue_replacing_draw(State& state) {
  if (!has_finished(state, state.draw_frame)) return step_program(state, state.draw_frame);
  state.draw_frame.active = false;
  return true;
}

}  // namespace manamill::rules
