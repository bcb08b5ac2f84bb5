// The main loop: which procedure of the rules runs next.

#include "engine/flow/flow.hpp"

#include "engine/effects/resolution.hpp"
#include "engine/flow/casting.hpp"
#include "engine/flow/mulligan.hpp"
#include "engine/flow/priority.hpp"
#include "engine/flow/turn.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/drawing.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/triggers.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

/// An event that met a replacement effect is finished before anything else goes on. The order is
/// from the inside out: a draw's replacement may deal damage or move a card, but not the reverse.
Task interruption(State& state) {
  refresh(state);
  if (!state.diversions.empty()) return Task::Divert;
  if (state.entering.any()) return Task::EnterChoice;
  if (!state.damage.empty()) return Task::Damage;
  if (state.draw_frame.active) return Task::ReplaceDraw;
  if (has_draws_pending(state)) return Task::Draw;
  state.interrupted = false;
  return state.task;
}

}  // namespace

Task next_task(State& state) {
  return state.interrupted ? interruption(state) : state.task;
}

bool run_task(State& state, Task task) {
  switch (task) {
    case Task::Mulligans:
      return take_mulligans(state);
    case Task::BeginStep:
      return begin_step(state);
    case Task::Settle:
      return settle(state);
    case Task::TargetTrigger:
      return target_trigger(state);
    case Task::Priority:
      return take_priority(state);
    case Task::Announce:
      return announce(state);
    case Task::Resolve:
      return continue_resolving(state);
    case Task::Divert:
      return choose_diversion(state);
    case Task::EnterChoice:
      return choose_on_entering(state);
    case Task::Damage:
      return continue_damage(state);
    case Task::ReplaceDraw:
      return continue_replacing_draw(state);
    case Task::Draw:
      break;
  }
  return continue_drawing(state);
}

void prepare(State& state, const CardPool& pool, std::uint64_t seed, const GameOptions& options) {
  state.pool = &pool;
  state.random = Random(seed);
  state.options = options;
  state.spare = ObjectSet::all() - ObjectSet::of(0) - ObjectSet::of(1);
  state.objects[1].owner = state.objects[1].controller = 1;
}

void advance(State& state) {
  Task task = state.answered ? state.asking : state.task;
  while (run_task(state, task) && !state.over()) task = next_task(state);
  state.asking = task;
  if (state.over() || state.stale.any()) refresh(state);
  if (state.over()) state.decision.options.clear();
}

}  // namespace manamill::rules
