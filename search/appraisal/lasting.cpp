#include "search/appraisal/lasting.hpp"

namespace manamill {
namespace {

constexpr int kEndlessShield = 999;

int sign_of(const Lasting& lasting) {
  return lasting.edge == EffectEdge::Begins ? 1 : -1;
}

bool is_passing(const Lasting& lasting) {
  return lasting.step->duration == Duration::ThisTurn;
}

void resize(Body& body, int power, int toughness, bool passing) {
  const auto add = [](std::int16_t& number, int change) {
    number = static_cast<std::int16_t>(std::clamp(number + change, -999, 999));
  };
  add(body.power, power);
  add(body.toughness, toughness);
  if (!passing) return;
  add(body.passing_power, power);
  add(body.passing_toughness, toughness);
}

void change_creature(Forecast& forecast, const Lasting& lasting, ObjectId id) {
  const Instruction& step = *lasting.step;
  const int sign = sign_of(lasting);
  Body& body = forecast.edit(id);
  if (step.op == Op::Pump) {
    resize(body, sign * lasting.amount, sign * lasting.second, is_passing(lasting));
  } else if (step.op == Op::SetSize) {
    if (sign < 0) return;
    resize(body, lasting.amount - body.power, lasting.second - body.toughness, is_passing(lasting));
  } else if (step.op == Op::GrantAbility) {
    body.ability_worth += sign * forecast.board().hints().ability(step.index).ability_worth;
  } else {
    const bool gains = (step.op == Op::Lose) == (sign < 0);
    body.traits = gains ? body.traits | step.traits : body.traits & ~step.traits;
    forecast.board().apply_landwalk(body);
    if (is_passing(lasting)) return;
  }
  forecast.reweigh(id);
}

/// Keywords and marks matter for the creatures still to come, too.
Points worth_to_newcomers(const Instruction& step) {
  if (step.what.ref != Ref::Each) return 0;
  if (has_any(step.traits, trait::kHaste)) return 40;
  if (has_any(step.traits, trait::kEntersTapped)) return -40;
  return step.op == Op::Pump ? 10 * step.amount.value + 6 * step.second.value : 0;
}

void change_creatures(Forecast& forecast, const Lasting& lasting) {
  for (const ObjectId id : (lasting.what & forecast.creatures())) {
    if (forecast.creatures().has(id)) change_creature(forecast, lasting, id);
  }
  const Instruction& step = *lasting.step;
  if (step.duration != Duration::WhileOnBattlefield) return;
  const Whose whose = forecast.board().pool().filter(step.what.filter).whose;
  if (whose == Whose::Anyone) return;
  const Player player = lasting.entry->controller ^ (whose == Whose::Opposing ? 1U : 0U);
  forecast.credit(player, sign_of(lasting) * worth_to_newcomers(step));
}

/// A shield that names no recipient stops the damage of its sources, or all combat damage.
void silence(Forecast& forecast, const Lasting& lasting) {
  if (lasting.step->also.ref == Ref::None) {
    forecast.agenda().fog = lasting.edge == EffectEdge::Begins;
    return;
  }
  for (const ObjectId id : (lasting.also & forecast.creatures())) {
    forecast.edit(id).harmless = lasting.edge == EffectEdge::Begins;
    if (!is_passing(lasting)) forecast.reweigh(id);
  }
}

void raise_shield(Forecast& forecast, const Lasting& lasting) {
  const Instruction& step = *lasting.step;
  if (step.what.ref == Ref::None) {
    silence(forecast, lasting);
    return;
  }
  const bool redirects = step.op == Op::Redirect;
  for (const ObjectId id : lasting.what) {
    if (redirects && step.who.ref == Ref::This) {
      forecast.agenda().bodyguard = lasting.entry->source;
    } else if (is_player(id) && step.also.ref != Ref::None) {
      if (id == forecast.view().me()) forecast.agenda().stopped |= lasting.also;
    } else if (step.has(flag::kAll) && step.has(flag::kCombatOnly) &&
               forecast.creatures().has(id)) {
      forecast.edit(id).immune = lasting.edge == EffectEdge::Begins;
    } else if (lasting.edge == EffectEdge::Begins) {
      forecast.shield(id, step.has(flag::kAll | flag::kOnce) ? kEndlessShield : lasting.amount);
      // The damage is yet unknown; it is taken to be just enough to kill.
      if (redirects && forecast.creatures().has(id)) {
        forecast.change_life(lasting.entry->controller, -forecast.body(id).toughness - 1);
      }
    }
  }
}

/// What dearer spells cost each player whose deck they are in.
void tax_spells(Forecast& forecast, const Lasting& lasting) {
  const Filter& filter = forecast.board().pool().filter(lasting.step->what.filter);
  const Traits colors = filter.all.traits & trait::kColors;
  for (Player player = 0; player < kPlayers; ++player) {
    const Whose spared = player == lasting.entry->controller ? Whose::Opposing : Whose::Yours;
    if (filter.whose == spared) continue;
    if (colors != 0 && !has_any(forecast.board().deck_colors(player), colors)) continue;
    forecast.credit(player, -40 * sign_of(lasting) * lasting.step->mana.total());
  }
}

Points extra_lands_worth(Forecast& forecast, const Lasting& lasting) {
  Board& board = forecast.board();
  const Player player = lasting.entry->controller;
  const int in_play = (forecast.view().permanents(player) & forecast.view().mana_sources()).size();
  const int waiting = board.sources_in_reach(player) - in_play;
  return lasting.step->who.ref == Ref::You ? 25 * std::min(waiting, lasting.amount) : 0;
}

/// What an effect that changes the rules is worth to its controller.
Points rule_worth(Forecast& forecast, const Lasting& lasting) {
  const Instruction& step = *lasting.step;
  const Player controller = lasting.entry->controller;
  int balance = 0;
  for (const ObjectId id : lasting.what)
    balance += forecast.controller_of(id) == controller ? 1 : -1;
  if (step.op == Op::ExtraMana) {
    return balance * land_worth(forecast.board().lands(controller).size() + 1);
  }
  if (step.op == Op::AddTypes) return is_passing(lasting) ? 0 : 20 * balance;
  if (step.op == Op::SetLandType) return is_passing(lasting) || balance > 0 ? 0 : -20 * balance;
  if (step.op == Op::ExtraLands) return extra_lands_worth(forecast, lasting);
  if (step.op == Op::MayPlay) return kCardPoints;
  if (step.op != Op::ReplaceDraw) return 0;
  if (forecast.board().hints().ability(step.index).summary.own < -kCardPoints) return -300;
  return 60 * forecast.board().lean(controller);
}

int static_amount(const View& view, const Amount& amount, const StackEntry& entry) {
  return amount.quantity == Quantity::Constant ? amount.value : view.evaluate(amount, entry);
}

}  // namespace

void imagine_lasting(Forecast& forecast, const Lasting& lasting) {
  const Player controller = lasting.entry->controller;
  const Op op = lasting.step->op;
  if (op == Op::Control) {
    for (const ObjectId id : (lasting.what & forecast.permanents())) {
      const bool begins = lasting.edge == EffectEdge::Begins;
      forecast.give_control(id, begins ? controller : forecast.view().owner(id));
    }
  } else if (op == Op::Pump || op == Op::SetSize || kOps[op].layer == Layer::Ability ||
             op == Op::Restrict || op == Op::GrantAbility) {
    change_creatures(forecast, lasting);
  } else if (op == Op::Prevent || op == Op::Redirect) {
    raise_shield(forecast, lasting);
  } else if (op == Op::CostMore) {
    tax_spells(forecast, lasting);
  } else {
    forecast.credit(controller, sign_of(lasting) * rule_worth(forecast, lasting));
  }
}

void imagine_statics(Forecast& forecast, const StackEntry& entry, EffectEdge edge) {
  const View& view = forecast.view();
  const CardPool& pool = view.pool();
  for (const AbilityId ability : view.card(entry.source).statics) {
    for (const Instruction& step : pool.program(pool.ability(ability))) {
      // A boost for creatures in some state, such as attacking, is counted as one for all.
      const Filter& filter = pool.filter(step.what.filter);
      ObjectSet what = view.select(step.what, entry);
      if (step.op == Op::Pump && (filter.all.status & status::kAttacking) != 0) {
        what = forecast.board().creatures(entry.controller);
      }
      imagine_lasting(forecast, {&step, &entry, what, view.select(step.also, entry),
                                 static_amount(view, step.amount, entry),
                                 static_amount(view, step.second, entry), edge});
    }
  }
}

void recall_shield(Forecast& forecast, const Effect& effect) {
  const View& view = forecast.view();
  const Instruction& step = view.pool().instruction(effect.instruction);
  const StackEntry entry = view.sketch(kNoAbility, effect.source, effect.controller);
  const auto fixed_or_named = [&](ObjectId fixed, const Selector& selector) {
    if (fixed != kNoObject || selector.ref == Ref::Target || selector.inner == Ref::Target) {
      return ObjectSet::of(fixed);
    }
    return view.select(selector, entry);
  };
  imagine_lasting(forecast, {&step, &entry, fixed_or_named(effect.object, step.what),
                             fixed_or_named(effect.from, step.also), effect.amount});
}

}  // namespace manamill
