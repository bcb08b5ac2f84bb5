#include "search/appraisal/outlook.hpp"

#include <bit>

#include "search/appraisal/effect_simulator.hpp"

namespace manamill {
namespace {

void resolve_stack(Forecast& forecast) {
  const std::span<const StackEntry> stack = forecast.view().stack();
  for (std::size_t left = stack.size(); left-- > 0;) {
    StackEntry entry = stack[left];
    if (entry.is_spell && forecast.agenda().countered.has(entry.source)) continue;
    if (entry.is_spell && entry.source == forecast.agenda().deflected) {
      entry.targets[0] = forecast.agenda().new_target;
    }
    EffectSimulator(forecast, entry).resolve();
  }
}

/// A creature as it fights from here on: first strikers may have had their turn.
Body as_fighter(Forecast& forecast, ObjectId id) {
  Body body = forecast.body(id);
  if (forecast.view().step() != Step::FirstStrikeDamage) return body;
  body.harmless = body.harmless || body.has(trait::kFirstStrike);
  body.traits &= ~trait::kFirstStrike;
  return body;
}

void fight_blockers(Forecast& forecast, const Body& attacker) {
  constexpr std::size_t kMostBlockers = 6;
  FixedList<Body, kMostBlockers> blockers;
  for (const ObjectId id : forecast.view().blocking() & forecast.creatures()) {
    if (forecast.view().object(id).blocks != attacker.id || blockers.full()) continue;
    blockers.push_back(as_fighter(forecast, id));
  }
  if (blockers.empty()) return;
  const FightResult result =
      fight_result(attacker, {blockers.begin(), blockers.size()}, squad_of(blockers.size()) - 1);
  if (result.attacker_dies) forecast.send(attacker.id, Place::Graveyard);
  for (Squad dead = result.dead_blockers; dead != 0; dead &= dead - 1) {
    forecast.send(blockers[std::countr_zero(dead)].id, Place::Graveyard);
  }
}

void fight(Forecast& forecast) {
  const View& view = forecast.view();
  if (forecast.agenda().fog) return;
  const ObjectId bodyguard = forecast.agenda().bodyguard;
  const ObjectId victim = forecast.creatures().has(bodyguard) ? bodyguard : other(view.active());
  for (const ObjectId id : view.attacking() & forecast.creatures()) {
    const Body attacker = as_fighter(forecast, id);
    if (view.blocked().has(id)) {
      fight_blockers(forecast, attacker);
    } else {
      forecast.hurt(id, victim, attacker.hit());
    }
  }
  forecast.check_deaths();
}

/// Counts the attack that is declared, or else the best one that `attackers` can make.
void weigh_attack(Forecast& forecast, BlockPlanner& planner, Player player,
                  const ObjectSet& attackers) {
  if (attackers.empty() || forecast.agenda().fog) return;
  const Player defender = other(player);
  const ObjectSet blockers = possible_blockers(forecast, defender) - forecast.tapped();
  combat_side(forecast, planner, {player, attackers},
              {defender, blockers, forecast.board().mana(defender)});
  const Points gain = forecast.view().attacking().any() ? planner.defend(attackers, blockers).gain
                                                        : planner.threat(attackers, blockers);
  if (gain < kWin) {
    forecast.credit(player, gain);
  } else {
    forecast.lose_game(defender);
    forecast.check_deaths();
  }
}

void play_out_combat(Forecast& forecast, BlockPlanner& planner, Horizon horizon) {
  const View& view = forecast.view();
  const Player active = view.active();
  if (view.step() == Step::Blockers || view.step() == Step::FirstStrikeDamage) {
    fight(forecast);
  } else if (view.step() == Step::Attackers && horizon == Horizon::NextAttack) {
    weigh_attack(forecast, planner, active, view.attacking() & forecast.creatures());
  } else if (forecast.agenda().extra_combat ||
             (comes_before(view.step(), Step::Attackers) && horizon == Horizon::NextAttack)) {
    weigh_attack(forecast, planner, active, ready_attackers(forecast, active));
  }
  if (forecast.agenda().extra_turn) {
    forecast.draw(view.me(), 1);
    forecast.check_deaths();
    weigh_attack(forecast, planner, view.me(), future_attackers(forecast, view.me()));
  }
}

template <class Test>
ObjectSet creatures_that(Forecast& forecast, Player player, Test test) {
  ObjectSet found;
  // Only a creature that the forecast has changed can have another controller than it really has.
  for (const ObjectId id :
       forecast.creatures() - (forecast.view().permanents(other(player)) - forecast.changed())) {
    const Body& body = forecast.body(id);
    if (body.controller == player && test(body)) found.add(id);
  }
  return found;
}

/// Spends the side's mana on what `holder`, the creature itself or its Aura, can do for it.
void equip(Forecast& forecast, Body& body, ObjectId holder, CombatSide& side) {
  const CardHint& hint = forecast.board().hint(holder);
  const CardPool& pool = forecast.board().pool();
  if (hint.regenerator != kNoAbility && body.regenerations == 0) {
    const Cost& cost = pool.ability(hint.regenerator).cost;
    if (cost.mana.total() <= side.mana && 4 * cost.life < forecast.seat(side.player).life) {
      body.regenerations = 1;
      side.mana -= cost.mana.total();
    }
  }
  if (hint.booster != kNoAbility) {
    const Ability& boost = pool.ability(hint.booster);
    const int times = std::min(side.mana / boost.cost.mana.total(), boost.once_per_turn ? 1 : 20);
    body.power += times * std::min<int>(pool.instruction(boost.begin).amount.value, 20);
    side.mana -= times * boost.cost.mana.total();
  }
}

Body equipped(Forecast& forecast, ObjectId id, CombatSide& side) {
  const View& view = forecast.view();
  Body body = forecast.body(id);
  if (body.has(trait::kNoActivation) || view.actors().empty()) return body;
  if (view.actors().has(id)) equip(forecast, body, id, side);
  if (view.auras().empty()) return body;
  for (const ObjectId aura : view.auras() & view.actors() & view.permanents(side.player)) {
    if (view.object(aura).host == id) equip(forecast, body, aura, side);
  }
  return body;
}

/// Whoever is left with the creatures wins a game without lands.
void weigh_lost_lands(Forecast& forecast) {
  constexpr int kRuinous = 3;
  for (Player player = 0; player < kPlayers; ++player) {
    const int lost = forecast.seat(player).lands_lost;
    if (lost < kRuinous || forecast.board().lands(player).size() - lost > 1) continue;
    for (const ObjectId id : forecast.creatures()) {
      forecast.credit(forecast.body(id).controller, forecast.body(id).worth / 3);
    }
  }
}

}  // namespace

Points play_out(Forecast& forecast, BlockPlanner& planner, Horizon horizon) {
  resolve_stack(forecast);
  play_out_combat(forecast, planner, horizon);
  for (std::size_t index = 0; index < forecast.later().size(); ++index) {
    EffectSimulator(forecast, forecast.later()[index]).resolve();
  }
  weigh_lost_lands(forecast);
  return forecast.score();
}

ObjectSet ready_attackers(Forecast& forecast, Player player) {
  const ObjectSet sick = forecast.view().sick() | forecast.entered();
  return creatures_that(forecast, player, [&](const Body& body) {
    return body.can_attack() && !forecast.tapped().has(body.id) &&
           (!sick.has(body.id) || body.has(trait::kHaste));
  });
}

ObjectSet future_attackers(Forecast& forecast, Player player) {
  return creatures_that(forecast, player, [&](const Body& body) {
    return body.can_attack() && body.hit() > 0 &&
           !(body.has(trait::kNoUntap) && forecast.tapped().has(body.id));
  });
}

ObjectSet possible_blockers(Forecast& forecast, Player player) {
  return creatures_that(forecast, player,
                        [](const Body& body) { return !body.has(trait::kCantBlock); });
}

void combat_side(Forecast& forecast, BlockPlanner& planner, const CombatSide& attack,
                 const CombatSide& defence, int reach) {
  planner.clear();
  CombatSide side = attack;
  for (const ObjectId id : attack.creatures) planner.add_attacker(equipped(forecast, id, side));
  side = defence;
  for (const ObjectId id : defence.creatures) planner.add_blocker(equipped(forecast, id, side));
  const int life = forecast.seat(defence.player).life + forecast.seat(defence.player).shield;
  planner.begin(forecast.view(), life, reach);
}

}  // namespace manamill
