#include "engine/flow/turn.hpp"

#include "engine/flow/priority.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/combat.hpp"
#include "engine/rules/drawing.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/state_based.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/triggers.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

void go_to(State& state, Step step) {
  state.step = step;
  state.stage = 0;
  state.task = Task::BeginStep;
}

/// Gives the active player priority. A step in which nothing has happened needs no settling.
void open_step(State& state, bool eventful) {
  give_priority(state, state.active);
  if (!eventful && state.waiting == 0) state.task = Task::Priority;
}

/// Rule 502.3: the active player decides what untaps, and then it all untaps at once.
bool untap_step(State& state) {
  if (state.stage == 0) {
    const ObjectSet& own = state.players[state.active].permanents;
    state.declared = (own & state.tapped) - state.skips_untap;
    state.skips_untap -= own;
    for (const ObjectId id : (state.declared & state.unusual)) {
      const Traits traits = state.objects[id].traits;
      if (!has_any(traits, trait::kNoUntap | trait::kMayStayTapped)) continue;
      state.declared.remove(id);
      if (!has_any(traits, trait::kNoUntap)) state.to_ask.add(id);
    }
    state.stage = 1;
  }
  for (const ObjectId id : state.to_ask) {
    const std::optional<bool> untaps = ask_whether(state, state.active, DecisionKind::Untap, id);
    if (!untaps) return false;
    state.declared.set(id, *untaps);
    state.to_ask.remove(id);
  }
  untap(state, state.declared);
  state.declared.clear();
  refresh(state);
  return true;
}

void upkeep_step(State& state) {
  end_effects(state, [&state](const Effect& effect) {
    return effect.duration == Duration::UntilYourUpkeep && effect.controller == state.active;
  });
  refresh(state);
  raise_step(state, Event::Upkeep);
}

/// Rules 514.1 and 514.2.
bool cleanup_step(State& state) {
  const ObjectSet& hand = state.players[state.active].hand;
  while (hand.size() > kHandSize) {
    const std::optional<ObjectId> card =
        ask_object(state, state.active, DecisionKind::Discard, kNoObject, hand);
    if (!card) return false;
    move(state, ObjectSet::of(*card), Place::Graveyard);
    refresh(state);
  }
  wear_off(state);
  return true;
}

Step step_after(State& state) {
  const Step step = state.step;
  if (state.in_main_phase()) {
    if (state.combats_left == 0) return Step::End;
    --state.combats_left;
    return Step::BeginCombat;
  }
  if (step == Step::Upkeep && state.turn == 1) return Step::Main1;           // Rule 103.8a.
  if (step == Step::Attackers && !state.has_attack) return Step::EndCombat;  // Rule 508.8.
  if (step == Step::Blockers && !has_first_strikers(state)) return Step::CombatDamage;
  return kSteps[step].next;
}

/// Whether the step that has just begun has no turn-based action to do and nothing to trigger.
bool is_uneventful(const State& state) {
  switch (state.step) {
    case Step::Main1:
    case Step::BeginCombat:
      return true;
    case Step::Attackers:
      return (state.creatures & state.players[state.active].permanents).empty();
    case Step::EndCombat:
      return !is_watched(state, Event::EndOfCombat) && !is_present(state, Op::Delay);
    case Step::Main2:
      return !state.has_attack;
    case Step::End:
      return !is_watched(state, Event::EndStep) && !is_present(state, Op::Delay);
    case Step::Untap:
    case Step::Upkeep:
    case Step::Draw:
    case Step::Blockers:
    case Step::FirstStrikeDamage:
    case Step::CombatDamage:
    case Step::Cleanup:
    case Step::Count:
      break;
  }
  return false;
}

/// Runs a turn-based action that may stop for decisions, and then opens the step.
bool act_and_open(State& state, bool (*action)(State&)) {
  if (!action(state)) return false;
  open_step(state, state.has_attack);
  return true;
}

}  // namespace

void wear_off(State& state) {
  for (const ObjectId id : state.damaged | state.shielded) {
    state.objects[id].damage = 0;
    state.objects[id].regenerations = 0;
  }
  state.shielded.clear();
  end_effects(state, [](const Effect& effect) { return effect.duration == Duration::ThisTurn; });
  refresh(state);
}

void begin_turn(State& state) {
  if (state.turn == state.options.turn_cap) {
    state.finish(Outcome::Capped);
    return;
  }
  if (state.extra_turns.empty()) {
    state.regular = state.turn == 0 ? state.starter : other(state.regular);
    state.active = state.regular;
  } else {
    state.active = state.extra_turns.back();
    arm_extra_turn_triggers(state, static_cast<int>(state.extra_turns.size()));
    state.extra_turns.pop_back();
  }
  ++state.turn;
  for (PlayerState& player : state.players) {
    player.lands_played = 0;
    player.has_drawn = false;
  }
  note_status_change(state, state.attacked | state.damaged);
  state.attacked.clear();
  state.damaged.clear();
  state.used_once.clear();
  state.sick -= state.players[state.active].permanents;
  state.combats_left = 1;
  state.actions = 0;
  refresh(state);
  go_to(state, Step::Untap);
}

bool begin_step(State& state) {
  switch (state.step) {
    case Step::Untap:
      if (!untap_step(state)) return false;
      state.step = Step::Upkeep;  // Nobody gets priority in the untap step (rule 502.4).
      upkeep_step(state);
      open_step(state, true);
      return true;
    case Step::Draw:
      raise_step(state, Event::DrawStep);
      draw_cards(state, state.active, 1);
      open_step(state, true);
      return true;
    case Step::Attackers:
      return act_and_open(state, declare_attackers);
    case Step::Blockers:
      return act_and_open(state, declare_blockers);
    case Step::FirstStrikeDamage:
    case Step::CombatDamage:
      return act_and_open(state, deal_combat_damage);
    case Step::EndCombat:
      raise_step(state, Event::EndOfCombat);
      break;
    case Step::Main2:
      open_step(state, end_combat(state));
      return true;
    case Step::End:
      raise_step(state, Event::EndStep);
      break;
    case Step::Cleanup:
      if (!cleanup_step(state)) return false;
      if (apply_state_based_actions(state) || state.waiting > 0 || state.interrupted) {
        open_step(state, true);
      } else {
        begin_turn(state);
      }
      return true;
    case Step::Upkeep:
    case Step::Main1:
    case Step::BeginCombat:
    case Step::Count:
      break;
  }
  open_step(state, false);
  return true;
}

void end_step(State& state) {
  for (PlayerState& player : state.players) {
    if (is_empty(player.mana)) continue;
    player.mana = {};  // Rule 500.5.
    player.known_options.clear();
  }
  go_to(state, step_after(state));
  if (is_uneventful(state)) open_step(state, false);
}

}  // namespace manamill::rules
