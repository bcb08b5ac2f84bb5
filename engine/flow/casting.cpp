#include "engine/flow/casting.hpp"

#include "engine/effects/actions.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/costs.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/mana.hpp"
#include "engine/rules/selecting.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/targets.hpp"
#include "engine/rules/triggers.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

enum class Announcing : std::uint8_t { Mode, X, Targets, Objects, Mana, OtherCosts, Finish };

/// Rule 601.2. While announcing, Frame::stage is a place in this list.
constexpr std::array kAnnouncing{Announcing::Mode,    Announcing::X,    Announcing::Targets,
                                 Announcing::Objects, Announcing::Mana, Announcing::OtherCosts,
                                 Announcing::Finish};

bool choose_mode(State& state, StackEntry& entry) {
  const Card& card = state.card(entry.source);
  if (!entry.is_spell || card.modes.size() == 1) return true;
  const Player chooser = card.opponent_picks_mode ? other(entry.controller) : entry.controller;
  const std::optional<Option> mode = ask(state, chooser, DecisionKind::Mode, entry.source, [&] {
    const ManaSolver solver(state, entry.controller);
    for (std::size_t index = 0; index < card.modes.size(); ++index) {
      StackEntry trial = entry;
      trial.ability = card.modes[index];
      if (can_finish(state, solver, trial)) offer_number(state, static_cast<int>(index));
    }
  });
  if (mode) entry.ability = card.modes[mode->value];
  return mode.has_value();
}

bool choose_x(State& state, StackEntry& entry, const Cost& cost) {
  if ((entry.is_spell ? state.card(entry.source).cost : cost.mana).x_count == 0) return true;
  const std::optional<Option> x = ask(state, entry.controller, DecisionKind::X, entry.source, [&] {
    const ManaSolver solver(state, entry.controller);
    for (StackEntry trial = entry; trial.x <= kLargestX && can_afford(state, solver, trial);
         ++trial.x) {
      if (can_target(state, trial)) offer_number(state, trial.x);
    }
  });
  if (x) entry.x = x->value;
  return x.has_value();
}

/// The objects are chosen before mana is made, so that the solver can work around them.
bool choose_cost_objects(State& state, Frame& frame, const Cost& cost) {
  const StackEntry& entry = frame.entry;
  while (cost.payment != Cost::Payment::None && frame.chosen.size() < cost.payment_count) {
    const std::optional<Option> choice =
        ask(state, entry.controller, DecisionKind::Cost, entry.source, [&] {
          const ManaSolver solver(state, entry.controller);
          offer_objects(state, payable_objects(state, solver, entry, frame.chosen));
        });
    if (!choice) return false;
    frame.chosen.add(choice->object);
  }
  return true;
}

/// What the whole cost taps and sacrifices, beside its mana.
ManaDemand demand_for(const State& state, const Frame& frame, const Cost& cost) {
  const StackEntry& entry = frame.entry;
  ManaDemand demand{
      .mana = mana_cost_of(state, entry), .life = cost.life, .payer = entry.controller};
  if (cost.payment == Cost::Payment::Tap) demand.reserved = frame.chosen;
  if (cost.payment == Cost::Payment::Sacrifice) demand.doomed = frame.chosen;
  if (cost.tap) demand.reserved.add(entry.source);
  if (cost.sacrifice_self) demand.doomed.add(entry.source);
  return demand;
}

void pay_other_costs(State& state, const Frame& frame, const Ability& ability) {
  const StackEntry& entry = frame.entry;
  const Cost& cost = ability.cost;
  if (entry.is_spell) return;
  const ManaDemand demand = demand_for(state, frame, cost);
  if (ability.once_per_turn) state.used_once.add(entry.source);
  tap(state, demand.reserved);
  if (ability.kind == AbilityKind::Mana && cost.tap) {
    note_tapped_for_mana(state, entry.source, entry.controller);
  }
  change_life(state, entry.controller, -cost.life);
  if (cost.payment == Cost::Payment::Discard) move(state, frame.chosen, Place::Graveyard);
  if (demand.doomed.any()) {
    refresh(state);
    move(state, demand.doomed, Place::Graveyard);
  }
}

/// A mana ability resolves at once (rule 605.3b); anything else goes on the stack.
bool finish_announcing(State& state, Frame& frame, const Ability& ability) {
  const StackEntry& entry = frame.entry;
  if (ability.kind == AbilityKind::Mana) {
    if (!add_mana(state, frame, state.pool->instruction(ability.begin), entry.controller))
      return false;
    if (ability.end - ability.begin > 1) deal_pain(state, entry.source, entry.controller);
  } else {
    push_on_stack(state, entry);
    if (entry.is_spell) raise(state, {Event::Cast, entry.source, entry.controller});
  }
  frame.active = false;
  state.task = Task::Settle;
  return true;
}

bool run_stage(State& state, Frame& frame) {
  const Ability& ability = state.pool->ability(frame.entry.ability);
  switch (kAnnouncing[frame.stage]) {
    case Announcing::Mode:
      return choose_mode(state, frame.entry);
    case Announcing::X:
      return choose_x(state, frame.entry, ability.cost);
    case Announcing::Targets:
      return choose_targets(state);
    case Announcing::Objects:
      return choose_cost_objects(state, frame, ability.cost);
    case Announcing::Mana:
      return pay_mana(state, frame, demand_for(state, frame, ability.cost));
    case Announcing::OtherCosts:
      pay_other_costs(state, frame, ability);
      return true;
    case Announcing::Finish:
      break;
  }
  return finish_announcing(state, frame, ability);
}

void begin_announcing(State& state, const StackEntry& entry) {
  state.frame = {.entry = entry, .they = entry.controller, .active = true};
  state.task = Task::Announce;
}

}  // namespace

void move_to_stack(State& state, ObjectId card, Player caster) {
  uproot(state, card, Zone::Stack);
  state.objects[card].controller = caster;
  state.spells.add(card);
  refresh(state);
}

void begin_casting(State& state, ObjectId card, Player caster) {
  move_to_stack(state, card, caster);
  StackEntry entry = entry_for(state, state.card(card).modes[0], card, caster);
  entry.is_spell = true;
  begin_announcing(state, entry);
}

void begin_activating(State& state, ObjectId source, AbilityId ability, Player player) {
  begin_announcing(state, entry_for(state, ability, source, player));
}

bool announce(State& state) {
  Frame& frame = state.frame;
  do {
    if (!run_stage(state, frame)) return false;
    ++frame.stage;
  } while (frame.active && !state.interrupted && !state.over());
  return true;
}

}  // namespace manamill::rules
