// The words of an option: the action, and the comparisons of numbers that a small network is slow
// to learn for itself.

#include <climits>

#include "learner/features/observer.hpp"

namespace manamill::learning {
namespace {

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
  say(vocabulary_->word(option.verb));
  const AbilityId ability = ability_of(view, option);
  if (ability != kNoAbility) say(vocabulary_->ability(ability));
  if (option.verb == Verb::Number || option.verb == Verb::Tap) {
    say_number(Measure::Value, option.value);
  }
  if (option.verb == Verb::Play) {
    describe_land(view, view.card(option.object));
  } else if (option.verb == Verb::Cast) {
    describe_cast(view, option.object);
  } else if (option.verb == Verb::Activate) {
    describe_activation(view, option.object, ability);
  } else if (decision.kind == DecisionKind::X) {
    describe_x(view, option.value);
  } else if (decision.kind == DecisionKind::Divide) {
    describe_share(view, option.value);
  } else if (decision.kind == DecisionKind::Attack) {
    const ObjectId joiner = option.verb == Verb::Yes ? decision.subject : kNoObject;
    if (joiner != kNoObject) describe_attack(view, joiner);
    describe_race(view, view.declared() | ObjectSet::of(joiner));
  } else if (decision.kind == DecisionKind::Block) {
    if (option.verb == Verb::Pick) describe_block(view, decision.subject, option.object);
    describe_defence(view, option.object);
  } else if (decision.kind == DecisionKind::Target) {
    describe_target(view, option.object);
  } else if (decision.kind == DecisionKind::Damage) {
    const int needed = toughness_left(view, option.object) - view.assigned_to(option.object);
    say_number(Measure::Value, needed);
    say_if(needed > 0 && needed <= view.damage_to_assign(), Fact::Kills);
  }
  seen_.pointers.push_back(pointer_to(option.object));
  end_bag();
}

void Observer::describe_attack(const View& view, ObjectId attacker) {
  ObjectSet blockers;
  int killers = 0;
  int victims = 0;
  int walls = 0;
  int cheapest_trade = INT_MAX;
  for (const ObjectId id : (view.permanents(view.opponent()) & view.creatures()) - view.tapped()) {
    if (!view.could_block(id, attacker)) continue;
    blockers |= ObjectSet::of(id);
    const bool kills = combat_.wins_fight(view, id, attacker);
    const bool dies = combat_.wins_fight(view, attacker, id);
    killers += kills ? 1 : 0;
    victims += dies ? 1 : 0;
    walls += kills && !dies ? 1 : 0;
    if (kills && dies) cheapest_trade = std::min<int>(cheapest_trade, view.card(id).mana_value);
  }
  say_number(Measure::Blockers, blockers.size());
  say_number(Measure::Killers, killers);
  say_number(Measure::Victims, victims);
  say_number(Measure::Walls, walls);
  if (cheapest_trade != INT_MAX) {
    say_difference(Measure::Trade, cheapest_trade - view.card(attacker).mana_value);
  }
  say_number(Measure::Deters, combat_.deterred_by(view, attacker));
  say_if(killers > 0, Fact::Dies);
  say_if(!combat_.regenerates(attacker) &&
             total_power(view, blockers) >= toughness_left(view, attacker),
         Fact::Outnumbered);
}

/// What the attack could do if all who are still to be asked joined it, and what the counterattack
/// could do if none did.
void Observer::describe_race(const View& view, const ObjectSet& attackers) {
  const ObjectSet theirs = view.permanents(view.opponent()) & view.creatures();
  const ObjectSet undecided = view.to_ask() - ObjectSet::of(view.decision().subject);
  const int through = damage_through(view, attackers | undecided, theirs - view.tapped());
  say_number(Measure::Through, through);
  say_difference(Measure::Surplus,
                 (attackers | undecided).size() - (theirs - view.tapped()).size());
  say_number(Measure::TheirLifeAfter, std::max(view.life(view.opponent()) - through, 0));
  say_if(through >= view.life(view.opponent()), Fact::Lethal);

  ObjectSet guards = (view.permanents(view.me()) & view.creatures()) - view.tapped();
  for (const ObjectId id : attackers) {
    if (!has_any(view.object(id).traits, trait::kVigilance)) guards -= ObjectSet::of(id);
  }
  const ObjectSet raiders = raiders_of(view, view.opponent());
  const int life = view.life(view.me()) - damage_through(view, raiders, guards);
  say_difference(Measure::Guards, guards.size() - raiders.size());
  say_number(Measure::MyLifeAfter, std::max(life, 0));
  say_if(life <= 0, Fact::Exposed);
}

void Observer::describe_block(const View& view, ObjectId blocker, ObjectId attacker) {
  const int helpers = combat_.foes_of(view, attacker).size();
  const int needed = toughness_left(view, attacker) - combat_.damage_to(view, attacker);
  const int power = view.object(blocker).power;
  const bool tips = helpers > 0 && needed > 0 && power >= needed && !combat_.regenerates(attacker);
  say_number(Measure::Blockers, helpers);
  say_if(tips || combat_.wins_fight(view, blocker, attacker), Fact::Kills);
  say_if(combat_.wins_fight(view, attacker, blocker), Fact::Dies);
  if (helpers == 0) say_number(Measure::Value, view.object(attacker).power);
  if (needed > power) say_number(Measure::Shortfall, needed - power);
}

/// The life that is left after this block, and whether those still to be asked could save it.
void Observer::describe_defence(const View& view, ObjectId attacker) {
  const ObjectSet loose = unblocked_attackers(view) - ObjectSet::of(attacker);
  const ObjectSet undecided = view.to_ask() - ObjectSet::of(view.decision().subject);
  const int life = view.life(view.me());
  say_number(Measure::MyLifeAfter, std::max(life - total_power(view, loose), 0));
  say_if(damage_through(view, loose, undecided) >= life, Fact::Exposed);
}

}  // namespace manamill::learning
