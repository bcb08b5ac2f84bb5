#include "engine/game/trial.hpp"

#include <algorithm>

#include "engine/flow/casting.hpp"
#include "engine/flow/flow.hpp"
#include "engine/flow/plays.hpp"
#include "engine/flow/priority.hpp"
#include "engine/flow/turn.hpp"
#include "engine/game/sampler.hpp"
#include "engine/rules/combat.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/triggers.hpp"
#include "engine/rules/zones.hpp"

namespace manamill {

Trial::Trial(const View& view, std::uint64_t seed) : state_(*view.state_), me_(view.me()) {
  const UnseenCards cards(view, state_);
  my_unseen_ = cards.of(me_);
  their_unseen_ = cards.of(other(me_));
  Random random(seed);
  cards.deal(state_, random);
  state_.options = {.turn_cap = state_.options.turn_cap};
}

int Trial::damage_found_on(ObjectId id) const {
  const Wound* wound = std::ranges::find(wounds_, id, &Wound::id);
  return wound == wounds_.end() ? 0 : wound->damage;
}

void Trial::note_wounds() {
  for (const ObjectId id : state_.unchecked& state_.damaged) {
    const std::int16_t damage = state_.objects[id].damage;
    Wound* wound = std::ranges::find(wounds_, id, &Wound::id);
    if (wound != wounds_.end()) {
      wound->damage = std::max(wound->damage, damage);
    } else if (!wounds_.full()) {
      wounds_.push_back({id, damage});
    }
  }
}

void Trial::run_on() {
  Task task = state_.answered ? state_.asking : rules::next_task(state_);
  for (; task != Task::Priority && !over(); task = rules::next_task(state_)) {
    if (task == Task::Settle && state_.unchecked.any()) note_wounds();
    if (!rules::run_task(state_, task)) break;
  }
  state_.asking = task;
  if (state_.stale.any()) rules::refresh(state_);
}

void Trial::answer(const Option& option) {
  assert(!over() && !at_priority());
  state_.answer = option;
  state_.answered = true;
  run_on();
}

const Decision& Trial::plays(Player player) {
  assert(at_priority());
  state_.decision.player = player;
  state_.decision.kind = DecisionKind::Priority;
  state_.decision.options.clear();
  rules::offer_plays(state_, player);
  return state_.decision;
}

void Trial::play(Player player, const Option& option) {
  assert(at_priority());
  rules::make_play(state_, player, option);
  run_on();
}

void Trial::pass() {
  assert(at_priority());
  rules::pass_in_succession(state_);
  run_on();
}

void Trial::skip_to_end_step() {
  assert(at_priority() && state_.stack.empty());
  rules::end_combat(state_);
  state_.combats_left = 0;
  state_.step = Step::Main2;
  pass();
}

void Trial::wear_off() {
  assert(at_priority());
  rules::wear_off(state_);
  rules::give_priority(state_, state_.active);
  run_on();
}

void Trial::blank_their_cards() {
  const ObjectSet own = view().deck(me_);
  const auto is_land = [&](ObjectId id) { return has_any(state_.card(id).traits, trait::kLand); };
  const auto land = std::ranges::find_if(own, is_land);
  const ObjectId model = land == ObjectSet::end() ? own.first() : *land;
  if (model == kNoObject) return;
  for (const ObjectId id : their_unseen_) rules::reprint(state_, id, state_.objects[model].card);
}

void Trial::withdraw() {
  if (state_.asking != Task::Announce && state_.asking != Task::TargetTrigger) return;
  state_.frame.active = false;
  state_.task = Task::Settle;
  run_on();
}

void Trial::put_on_stack(const StackEntry& entry) {
  assert(at_priority());
  if (entry.is_spell && !state_.spells.has(entry.source)) {
    rules::move_to_stack(state_, entry.source, entry.controller);
  }
  rules::push_on_stack(state_, entry);
  rules::give_priority(state_, entry.controller);
  run_on();
}

}  // namespace manamill
