#include "engine/effects/resolution.hpp"

#include "engine/effects/choices.hpp"
#include "engine/effects/lasting_effects.hpp"
#include "engine/effects/object_actions.hpp"
#include "engine/effects/performing.hpp"
#include "engine/effects/player_actions.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/state_based.hpp"
#include "engine/rules/targets.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

enum class Progress : std::uint8_t { Waiting, Next, Jump };

Progress done_if(bool finished) {
  return finished ? Progress::Next : Progress::Waiting;
}

Progress next_if(bool condition) {
  return condition ? Progress::Next : Progress::Jump;
}

/// Rule 118.12: a "may" that begins with a cost can be taken only if the whole cost can be paid.
Progress offer_may(State& state, Frame& frame) {
  if (frame.performers == 0) return Progress::Jump;
  frame.they = performs(frame, 0) ? 0 : 1;
  const Instruction& first = state.pool->instruction(frame.next + 1);
  const std::optional<bool> accepts =
      ask_whether(state, frame.they, DecisionKind::May, frame.entry.source,
                  can_do_in_full(state, frame, first));
  return accepts ? next_if(*accepts) : Progress::Waiting;
}

/// Rule 101.4: each performer acts in turn, the active player first.
Progress by_each_player(State& state, Frame& frame, const Instruction& instruction,
                        bool (*action)(State&, Frame&, const Instruction&, Player)) {
  for (; frame.round < kPlayers; ++frame.round) {
    const Player player = state.active ^ frame.round;
    if (!performs(frame, player)) continue;
    if (!action(state, frame, instruction, player)) return Progress::Waiting;
    frame.stage = 0;
    frame.counter = 0;
  }
  return Progress::Next;
}

Progress execute(State& state, Frame& frame, const Instruction& instruction) {
  switch (instruction.op) {
    case Op::Jump:
      return Progress::Jump;
    case Op::IfAny:
    case Op::IfMatches:
    case Op::IfAtMost:
      return next_if(holds(state, instruction, Scope(frame)));
    case Op::IfCoin:
      return next_if(state.random.below(2) == 0);
    case Op::May:
      return offer_may(state, frame);
    case Op::FirstPlayer:
      frame.entry.that_player = state.active;
      return Progress::Next;
    case Op::NextPlayer:
      frame.entry.that_player = other(frame.entry.that_player);
      return next_if(frame.entry.that_player == state.active);
    case Op::Choose:
    case Op::Look:
    case Op::RevealUntil:
      return by_each_player(state, frame, instruction, choose_or_look);
    case Op::ChooseSource:
      return done_if(choose_source(state, frame, instruction));
    case Op::ChooseLandType:
      return done_if(choose_land_type(state, frame));
    case Op::Put:
      return by_each_player(state, frame, instruction, put_objects);
    case Op::LoseGame:
      lose_game(state, performs(frame, 0), performs(frame, 1));
      return Progress::Next;
    default:
      break;
  }
  if (is_lasting(instruction.op)) {
    start_lasting_effect(state, frame, instruction);
    return Progress::Next;
  }
  if (instruction.op == Op::Create || instruction.op >= Op::Draw) {
    return by_each_player(state, frame, instruction, act_as_player);
  }
  return done_if(act_on_objects(state, frame, instruction));
}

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
