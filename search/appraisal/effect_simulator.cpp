#include "search/appraisal/effect_simulator.hpp"

#include "search/appraisal/lasting.hpp"

namespace manamill {
namespace {

constexpr int kDeepestTrigger = 2;

bool has_lost_its_targets(const Forecast& forecast, const StackEntry& entry) {
  const auto is_lost = [&](ObjectId id) {
    return id == kNoObject || forecast.moved().has(id) ||
           (!is_player(id) && forecast.view().zone(id) == Zone::Gone);
  };
  return entry.target_count > 0 &&
         std::all_of(entry.targets.begin(), entry.targets.begin() + entry.target_count, is_lost);
}

/// Whether the event, happening to `entry.that`, sets off the entry's ability.
bool is_triggered(const View& view, const StackEntry& entry, Event event) {
  const Trigger& trigger = view.pool().ability(entry.ability).trigger;
  const bool is_own = entry.source == entry.that;
  EventMask events = event_bit(event);
  // What a newcomer does at each upkeep is counted once.
  if (is_own && event == Event::Enters) events |= event_bit(Event::Upkeep);
  if ((trigger.events & events) == 0) return false;
  if (trigger.subject.ref != Ref::Each) return is_own;
  const Filter& filter = view.pool().filter(trigger.subject.filter);
  const Whose excluded = entry.that_player == entry.controller ? Whose::Opposing : Whose::Yours;
  return filter.whose != excluded && printed_passes(filter, view.card(entry.that));
}

void change_target(Forecast& forecast, ObjectId spell, Player chooser) {
  for (const StackEntry& entry : forecast.view().stack()) {
    if (!entry.is_spell || entry.source != spell) continue;
    forecast.agenda().deflected = spell;
    forecast.agenda().new_target = obvious_target(forecast, entry, chooser);
  }
}

}  // namespace

ObjectId obvious_target(Forecast& forecast, const StackEntry& entry, Player chooser) {
  const View& view = forecast.view();
  const bool harms = forecast.board().hints().ability(entry.ability).summary.harms;
  const ObjectSet permanents = forecast.permanents();
  ObjectId best = kNoObject;
  Points best_score = -kWin;
  const TargetSpec& spec = view.pool().ability(entry.ability).targets[0];
  for (const ObjectId id : view.legal_targets(spec, entry) - forecast.moved()) {
    Points worth = 20;
    if (permanents.has(id)) {
      worth = forecast.worth_of(id);
    } else if (!is_player(id)) {
      worth = forecast.board().hint(id).worth;
    }
    const Points score = (forecast.controller_of(id) == chooser) != harms ? worth : -worth;
    if (score <= best_score) continue;
    best = id;
    best_score = score;
  }
  return best;
}

void EffectSimulator::resolve() {
  if (has_lost_its_targets(*forecast_, entry_)) return;
  const View& view = forecast_->view();
  if (entry_.is_spell && has_any(view.card(entry_.source).traits, trait::kPermanentTypes)) {
    arrive(entry_.source, entry_.controller,
           entry_.target_count > 0 ? entry_.targets[0] : kNoObject);
  } else {
    run(view.pool().ability(entry_.ability).begin);
  }
  forecast_->check_deaths();
}

void EffectSimulator::resume(InstructionId next, const ObjectSet& chosen) {
  const View& view = forecast_->view();
  they_ = view.me();
  chosen_.ids = chosen;
  seen_.ids = view.select({.ref = Ref::Seen}, *view.in_progress());
  marked_.ids = view.select({.ref = Ref::Marked}, *view.in_progress());
  run(next);
  forecast_->check_deaths();
}

void EffectSimulator::run(InstructionId next) {
  const View& view = forecast_->view();
  const InstructionId end = view.pool().ability(entry_.ability).end;
  // Both sides of a coin are counted, which gives the sign of the average and shows any danger.
  InstructionId coin_else = kNoInstruction;
  while (next < end) {
    const Instruction& step = view.pool().instruction(next);
    bool jumps = false;
    if (step.op == Op::Jump) {
      jumps = next + 1 != coin_else;
    } else if (step.op == Op::IfCoin) {
      coin_else = step.jump;
    } else if (step.op == Op::May) {
      jumps = !accepts(next);
    } else if (step.op == Op::FirstPlayer) {
      entry_.that_player = view.active();
    } else if (step.op == Op::NextPlayer) {
      entry_.that_player = other(entry_.that_player);
      jumps = entry_.that_player != view.active();
    } else if (kOps[step.op].kind == OpKind::Flow) {
      jumps = !holds(step);
    } else {
      act(next);
    }
    next = jumps ? step.jump : next + 1;
  }
}

bool EffectSimulator::holds(const Instruction& test) {
  if (test.op == Op::IfAtMost) return number(test.amount) <= number(test.second);
  const Group group = name(test.what);
  if (test.op == Op::IfAny) return (group.size() > 0) != test.has(flag::kNegated);
  const View& view = forecast_->view();
  for (const ObjectId id : group.ids) {
    const Filter& filter = view.pool().filter(test.filter);
    if (!is_player(id) && printed_passes(filter, view.card(id))) return true;
  }
  return group.unknown > 0;
}

bool EffectSimulator::accepts(InstructionId may) {
  const View& view = forecast_->view();
  const ObjectId player = players(view.pool().instruction(may).who).first();
  if (player == kNoObject) return false;
  they_ = player;
  const Instruction& first = view.pool().instruction(may + 1);
  // The mana for the spell itself is taken to be spent.
  int mana = forecast_->board().mana(player);
  if (entry_.is_spell && player == entry_.controller) mana -= view.card(entry_.source).mana_value;
  if (first.op == Op::Choose) {
    return first.has(flag::kUpTo) || name(first.what).size() >= number(first.amount);
  }
  if (first.op == Op::PayLife) return forecast_->seat(player).life > number(first.amount);
  if (first.op == Op::PayMana) return mana >= first.mana.total() + first.mana.x_count * entry_.x;
  if (first.op != Op::PayCostOf) return true;
  const ObjectId card = name(first.what).ids.first();
  return card != kNoObject && mana >= view.card(card).mana_value - number(first.amount);
}

void EffectSimulator::act(InstructionId at) {
  const Instruction& step = forecast_->view().pool().instruction(at);
  const ZoneMask acts_on = kOps[step.op].kind == OpKind::Action ? kOps[step.op].what : 0;
  if (is_lasting(step.op)) {
    start_lasting(step);
  } else if (step.op == Op::Deal) {
    entry_.that_many = 0;
    deal(step.what, step.amount);
    if (step.also.ref != Ref::None) deal(step.also, step.second);
  } else if (step.op == Op::ChooseSource) {
    chosen_ = {ObjectSet::of(entry_.that)};
  } else if (step.op == Op::Mark) {
    marked_.ids |= name(step.what).ids;
  } else if ((acts_on == kInPlay || acts_on == kOnStack) && step.op != Op::Sacrifice) {
    const ObjectSet ids = name(step.what).ids | name(step.also).ids;
    if (step.op == Op::ExchangeControl && ids.size() != 2) return;
    for (const ObjectId id : ids) act_on(id, step);
  } else {
    for (const ObjectId player : players(step.who)) {
      they_ = player;
      act_on_cards(player, at);
      act_as(player, step);
    }
  }
}

void EffectSimulator::deal(const Selector& whom, const Amount& amount) {
  const bool shared = amount.quantity == Quantity::Share;
  const int each = shared ? 0 : number(amount);
  for (const ObjectId id : name(whom).ids) {
    const int points = shared ? number(amount, id) : each;
    forecast_->hurt(entry_.source, id, points);
    entry_.that_many = static_cast<std::int16_t>(std::min(entry_.that_many + points, 999));
  }
}

void EffectSimulator::act_on(ObjectId id, const Instruction& step) {
  Forecast& forecast = *forecast_;
  const Player controller = forecast.controller_of(id);
  if (step.op == Op::Counter) {
    forecast.agenda().countered.add(id);
    if (step.place != Place::Graveyard) put({ObjectSet::of(id)}, step.place, entry_.controller);
    return;
  }
  if (step.op == Op::Retarget) change_target(forecast, id, entry_.controller);
  if (!forecast.permanents().has(id)) return;
  if (step.op == Op::Destroy) {
    forecast.destroy(id, !step.has(flag::kNoRegeneration));
  } else if (step.op == Op::Tap || step.op == Op::Untap) {
    forecast.set_tapped(id, step.op == Op::Tap);
  } else if (step.op == Op::TapOrUntap) {
    forecast.set_tapped(id, controller != entry_.controller);
  } else if (step.op == Op::Regenerate) {
    if (forecast.creatures().has(id)) forecast.edit(id).regenerations = 1;
  } else if (step.op == Op::ExchangeControl) {
    forecast.give_control(id, other(controller));
  } else if (step.op == Op::Auction) {
    // An auction costs its winner about half of what is won.
    forecast.credit(entry_.controller,
                    (controller == entry_.controller ? -1 : 1) * forecast.worth_of(id));
  } else if (const Valence valence = kOps[step.op].valence; valence != Valence::Neutral) {
    forecast.credit(controller, (valence == Valence::Helps ? 1 : -1) * forecast.worth_of(id) / 4);
  }
}

void EffectSimulator::act_on_cards(Player player, InstructionId at) {
  const Instruction& step = forecast_->view().pool().instruction(at);
  if (step.op == Op::Choose) {
    choose(player, at);
  } else if (step.op == Op::Look || step.op == Op::Reveal) {
    seen_ = name(step.what);
  } else if (step.op == Op::RevealUntil) {
    chosen_ = seen_ = {.ids{}, .unknown = 1, .holder = player};
  } else if (step.op == Op::Sacrifice || step.op == Op::Discard || step.op == Op::Put) {
    put(name(step.what), step.place, player, step.has(flag::kForOwner));
  } else if (step.op == Op::Draw || step.op == Op::DrawAnyway) {
    int cards = step.op == Op::Draw ? std::max(number(step.amount), 0) : 1;
    if (step.has(flag::kUpTo)) cards = std::min(cards, forecast_->seat(player).library);
    seen_ = {.ids{}, .unknown = cards, .holder = player, .zone = Zone::Hand};
    forecast_->draw(player, cards);
  }
}

void EffectSimulator::act_as(Player player, const Instruction& step) {
  Forecast& forecast = *forecast_;
  if (step.op == Op::Create) {
    forecast.credit(player,
                    number(step.amount) * forecast.board().hints().card(step.index).body.worth);
  } else if (step.op == Op::GainLife) {
    forecast.change_life(player, number(step.amount));
  } else if (step.op == Op::LoseLife || step.op == Op::PayLife) {
    forecast.change_life(player, -number(step.amount));
  } else if (step.op == Op::ExchangeLife) {
    for (const ObjectId partner : players(step.what)) {
      const int gap = forecast.seat(partner).life - forecast.seat(player).life;
      forecast.change_life(player, gap);
      forecast.change_life(partner, -gap);
    }
  } else if (step.op == Op::PayMana) {
    forecast.credit(player, -3 * step.mana.total());
  } else if (step.op == Op::AddMana) {
    forecast.credit(player, 5 * number(step.amount));
  } else if (step.op == Op::LoseGame) {
    forecast.lose_game(player);
  } else if (step.op == Op::ExtraTurn) {
    forecast.credit(player, 2 * kCardPoints);
    forecast.agenda().extra_turn = player == forecast.view().me();
  } else if (step.op == Op::ExtraCombat) {
    forecast.agenda().extra_combat = true;
  }
}

void EffectSimulator::start_lasting(const Instruction& step) {
  const ObjectSet what = name(step.what).ids;
  if (step.op == Op::Delay) {
    StackEntry delayed{
        .ability = step.index, .source = entry_.source, .controller = entry_.controller};
    delayed.that = what.first();
    if (!forecast_->later().full()) forecast_->later().push_back(delayed);
    return;
  }
  Lasting lasting{
      &step, &entry_, what, name(step.also).ids, number(step.amount), number(step.second)};
  if (step.amount.quantity != Quantity::Share) {
    imagine_lasting(*forecast_, lasting);
    return;
  }
  for (const ObjectId id : what) {
    lasting.what = ObjectSet::of(id);
    lasting.amount = number(step.amount, id);
    imagine_lasting(*forecast_, lasting);
  }
}

void EffectSimulator::arrive(ObjectId id, Player controller, ObjectId host) {
  Forecast& forecast = *forecast_;
  const View& view = forecast.view();
  forecast.lift(id);
  forecast.place(id, controller, host);
  if (!view.card(id).statics.empty()) {
    const StackEntry statics{.source = id, .controller = controller, .host = host};
    imagine_statics(forecast, statics, EffectEdge::Begins);
  }
  imagine_triggers(forecast, Event::Enters, id);
}

void imagine_triggers(Forecast& forecast, Event event, ObjectId subject) {
  const View& view = forecast.view();
  // What dies along with the subject still sees it die (rule 603.10a).
  ObjectSet watchers =
      event == Event::Dies ? view.listeners() : view.listeners() - forecast.moved();
  if (event != Event::Cast && view.card(subject).events != 0) watchers.add(subject);
  if (watchers.empty() || forecast.agenda().trigger_depth == kDeepestTrigger) return;
  ++forecast.agenda().trigger_depth;
  for (const ObjectId watcher : watchers) {
    for (const AbilityId ability : view.card(watcher).triggered) {
      StackEntry entry{.ability = ability,
                       .source = watcher,
                       .controller = forecast.controller_of(watcher),
                       .that = subject,
                       .that_player = forecast.controller_of(subject)};
      if (!is_triggered(view, entry, event)) continue;
      if (!view.pool().ability(ability).targets.empty()) {
        entry.targets[0] = obvious_target(forecast, entry, entry.controller);
        entry.target_count = 1;
      }
      EffectSimulator(forecast, entry).resolve();
    }
  }
  --forecast.agenda().trigger_depth;
}

}  // namespace manamill
