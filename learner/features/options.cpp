// The words of an option: the action, and the comparisons of numbers that a small network is slow
// to learn for itself.

#include "learner/features/observer.hpp"

namespace manamill::learning {
namespace {

bool deals_lethal(const Object& source, const Object& victim) {
  return source.power >= victim.toughness - victim.damage;
}

/// Whether one creature would destroy the other if they fought alone.
bool wins_fight(const View& view, ObjectId one, ObjectId another) {
  const Object& dealer = view.object(one);
  const Object& taker = view.object(another);
  const bool struck_first =
      has_any(taker.traits, trait::kFirstStrike) && !has_any(dealer.traits, trait::kFirstStrike);
  return deals_lethal(dealer, taker) && !(struck_first && deals_lethal(taker, dealer));
}

/// The damage that the spell or ability in progress deals to its target.
int damage_in_progress(const View& view) {
  const StackEntry* entry = view.in_progress();
  if (entry == nullptr || entry->ability == kNoAbility) return 0;
  for (const Instruction& step : view.pool().program(view.pool().ability(entry->ability))) {
    if (step.op != Op::Deal || step.what.ref != Ref::Target) continue;
    if (step.amount.quantity == Quantity::Constant) return step.amount.value;
    if (step.amount.quantity == Quantity::X) return step.amount.value * entry->x;
  }
  return 0;
}

/// The ability that an option stands for, or kNoAbility.
AbilityId ability_of(const View& view, const Option& option) {
  const Decision& decision = view.decision();
  if (option.verb == Verb::Activate) return view.activated_ability(option.object, option.value);
  if (decision.kind == DecisionKind::Mode && decision.subject != kNoObject) {
    const auto& modes = view.card(decision.subject).modes;
    if (static_cast<std::size_t>(option.value) < modes.size()) return modes[option.value];
  }
  return kNoAbility;
}

}  // namespace

void Observer::describe_option(const View& view, const Option& option) {
  const Decision& decision = view.decision();
  say(lexicon_->word(option.verb));
  if (const AbilityId ability = ability_of(view, option); ability != kNoAbility) {
    say(lexicon_->ability(ability));
  }
  if (option.verb == Verb::Number || option.verb == Verb::Tap) {
    say_number(Measure::Value, option.value);
  }
  if (option.verb == Verb::Cast) {
    const int cost = view.casting_cost(option.object).total();
    say_number(Measure::ManaLeft, view.mana_available(view.me()) - cost);
  } else if (decision.kind == DecisionKind::X) {
    say_number(Measure::ManaLeft, decision.options.back().value - option.value);
    say_if(option.value >= view.life(view.opponent()), Fact::Lethal);
  } else if (decision.kind == DecisionKind::Attack && option.verb == Verb::Yes) {
    describe_attack(view, decision.subject);
  } else if (decision.kind == DecisionKind::Block && option.verb == Verb::Pick) {
    describe_block(view, decision.subject, option.object);
  } else if (decision.kind == DecisionKind::Target && option.verb == Verb::Pick) {
    describe_target(view, option.object);
  } else if (decision.kind == DecisionKind::Damage) {
    const Object& blocker = view.object(option.object);
    const int needed = blocker.toughness - blocker.damage - view.assigned_to(option.object);
    say_number(Measure::Value, needed);
    say_if(needed > 0 && needed <= view.damage_to_assign(), Fact::Kills);
  }
  seen_.pointers.push_back(pointer_to(option.object));
  end_bag();
}

void Observer::describe_attack(const View& view, ObjectId attacker) {
  int blockers = 0;
  int killers = 0;
  int victims = 0;
  for (const ObjectId id : (view.permanents(view.opponent()) & view.creatures()) - view.tapped()) {
    if (!view.could_block(id, attacker)) continue;
    ++blockers;
    killers += wins_fight(view, id, attacker) ? 1 : 0;
    victims += wins_fight(view, attacker, id) ? 1 : 0;
  }
  say_number(Measure::Blockers, blockers);
  say_number(Measure::Killers, killers);
  say_number(Measure::Victims, victims);
  say_if(killers > 0, Fact::Dies);
}

void Observer::describe_block(const View& view, ObjectId blocker, ObjectId attacker) {
  int helpers = 0;
  for (const ObjectId id : view.declared()) helpers += view.object(id).blocks == attacker ? 1 : 0;
  say_number(Measure::Blockers, helpers);
  say_if(wins_fight(view, blocker, attacker), Fact::Kills);
  say_if(wins_fight(view, attacker, blocker), Fact::Dies);
}

void Observer::describe_target(const View& view, ObjectId target) {
  const int damage = damage_in_progress(view);
  if (damage == 0) return;
  if (is_player(target)) {
    say_if(damage >= view.life(target), Fact::Lethal);
  } else if (view.creatures().has(target)) {
    say_if(damage >= view.object(target).toughness - view.object(target).damage, Fact::Kills);
  }
}

}  // namespace manamill::learning
