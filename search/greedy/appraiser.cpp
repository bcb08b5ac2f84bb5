#include "search/greedy/appraiser.hpp"

#include "search/appraisal/effect_simulator.hpp"

namespace manamill {

Points Appraiser::baseline(Horizon horizon) {
  std::optional<Points>& known = baselines_[static_cast<std::size_t>(horizon)];
  if (known) return *known;
  const Player me = view().me();
  const bool all_quiet = view().stack().empty() && view().attacking().empty();
  if (horizon == Horizon::Declared && all_quiet && view().effects().empty()) {
    doomed_.clear();
    loses_life_ = false;
    their_life_ = view().life(other(me));
    return *(known = 0);
  }
  known = play_out(fresh_forecast(), planner_, horizon);
  if (horizon == Horizon::Declared) {
    doomed_ = forecast_.moved() & (view().permanents(0) | view().permanents(1));
    loses_life_ = forecast_.seat(me).life < view().life(me);
    their_life_ = forecast_.seat(other(me)).life;
  }
  return *known;
}

const ObjectSet& Appraiser::doomed() {
  static_cast<void>(baseline(Horizon::Declared));
  return doomed_;
}

bool Appraiser::is_threatened() {
  return (doomed() & view().permanents(view().me())).any() || loses_life_;
}

/// The coming attack is worked out for plays that are about it, and when it may end the game.
Horizon Appraiser::horizon_for(const StackEntry& entry) {
  const View& now = view();
  if (comes_before(Step::Attackers, now.step()) || comes_before(now.step(), Step::Main1)) {
    return Horizon::Declared;
  }
  const Uses uses = board_.hints().ability(entry.ability).summary.uses;
  if ((uses & (use::kPrepare | use::kBoost)) != 0) return Horizon::NextAttack;
  if ((uses & use::kCounter) != 0) return Horizon::Declared;
  const bool declared = now.step() == Step::Attackers;
  int power = declared ? 2 : 0;
  for (const ObjectId id :
       declared ? now.attacking() : board_.creatures(now.active()) - now.tapped()) {
    power += now.object(id).power;
  }
  return power >= now.life(other(now.active())) ? Horizon::NextAttack : Horizon::Declared;
}

ManaCost Appraiser::mana_cost(const StackEntry& entry) const {
  ManaCost cost = entry.is_spell ? view().casting_cost(entry.source)
                                 : board_.pool().ability(entry.ability).cost.mana;
  const int x_count = entry.is_spell ? view().card(entry.source).cost.x_count : cost.x_count;
  cost.generic += x_count * entry.x;
  cost.x_count = 0;
  return cost;
}

int Appraiser::reach_in_hand(int mana, bool with_boosts, ObjectId except) {
  const Player me = view().me();
  struct Shot {
    int damage = 0;
    int cost = 0;
  };
  FixedList<Shot, 8> shots;
  for (const ObjectId id : view().hand(me) - ObjectSet::of(except)) {
    const Card& card = view().card(id);
    if (card.modes.empty() || card.mana_value > mana || shots.full()) continue;
    const AbilityHint& hint = board_.hints().ability(card.modes[0]);
    const int damage = hint.burn + (with_boosts ? hint.boost : 0);
    const bool in_time = has_any(card.traits, trait::kInstant) || view().active() == me;
    if (damage == 0 || !in_time || !view().can_pay(me, view().casting_cost(id))) continue;
    // The most damage for the mana goes first.
    std::size_t place = 0;
    while (place < shots.size() &&
           shots[place].damage * card.mana_value >= damage * shots[place].cost)
      ++place;
    shots.insert(place, {damage, card.mana_value});
  }
  int reach = 0;
  for (const Shot& shot : shots) {
    if (shot.cost > mana) continue;
    mana -= shot.cost;
    reach += shot.damage;
  }
  return reach;
}

Points Appraiser::price_of(ObjectId id, const StackEntry& entry) {
  const Cost& cost = board_.pool().ability(entry.ability).cost;
  if (cost.payment == Cost::Payment::Discard) return board_.worth_in_hand(id, view().me());
  if (cost.payment == Cost::Payment::Tap) return view().creatures().has(id) ? 10 : 2;
  const auto* const end = entry.targets.begin() + entry.target_count;
  if (id == entry.source || std::find(entry.targets.begin(), end, id) != end) return kWin;
  if (doomed().has(id)) return 0;
  return board_.permanent_worth(id) - (view().tapped().has(id) ? 5 : 0);
}

/// Pays all but the mana. False if the player runs out of things to pay with.
bool Appraiser::pay_costs(const StackEntry& entry) {
  const Player me = view().me();
  if (entry.is_spell) {
    forecast_.lift(entry.source);
    imagine_triggers(forecast_, Event::Cast, entry.source);
    return true;
  }
  const Cost& cost = board_.pool().ability(entry.ability).cost;
  if (cost.life > 0) {
    // Life given away is counted twice, for the damage that it leaves no room for.
    const int life = forecast_.seat(me).life;
    forecast_.credit(me, life_worth(life - cost.life) - life_worth(life));
    forecast_.change_life(me, -cost.life);
    forecast_.check_deaths();
  }
  if (cost.tap) forecast_.set_tapped(entry.source, true);
  if (cost.sacrifice_self) forecast_.send(entry.source, Place::Graveyard);
  for (int paid = 0; paid < cost.payment_count; ++paid) {
    ObjectSet able = view().select({.ref = Ref::Each, .filter = cost.payment_filter}, entry);
    able -= cost.payment == Cost::Payment::Tap ? forecast_.tapped() : forecast_.moved();
    ObjectId cheapest = able.first();
    if (cheapest == kNoObject) return false;
    for (const ObjectId id : able) {
      if (price_of(id, entry) < price_of(cheapest, entry)) cheapest = id;
    }
    if (cost.payment == Cost::Payment::Tap) {
      forecast_.set_tapped(cheapest, true);
    } else {
      forecast_.send(cheapest, Place::Graveyard);
    }
  }
  return true;
}

Points Appraiser::forecast_gain(const StackEntry& entry, int times) {
  const Horizon horizon = horizon_for(entry);
  const Points before = baseline(horizon);
  // Costs are priced by what is doomed, which can't be forecast in the middle of this forecast.
  static_cast<void>(doomed());
  forecast_.reset();
  for (int time = 0; time < times; ++time) {
    if (!pay_costs(entry)) return Play{}.gain;
    EffectSimulator(forecast_, entry).resolve();
  }
  const Points gain = play_out(forecast_, planner_, horizon) - before - 2 * (entry.x + times - 1);
  return opens_a_kill(entry, times) ? gain + kWin / 4 : gain;
}

/// Whether the play just forecast hurts the opponent, and the rest of the hand can finish them.
bool Appraiser::opens_a_kill(const StackEntry& entry, int times) {
  constexpr int kLongestReach = 12;
  const AbilityHint& hint = board_.hints().ability(entry.ability);
  const int life = forecast_.seat(view().opponent()).life;
  if (hint.burn + hint.boost == 0 || life <= 0 || life > kLongestReach || life >= their_life_)
    return false;
  const bool gets_through = view().active() == view().me() && view().step() == Step::Blockers &&
                            (view().attacking() - view().blocked()).any();
  const int mana = board_.mana(view().me()) - times * mana_cost(entry).total();
  return life <= reach_in_hand(mana, gets_through, entry.source);
}

/// An ability that asks for a source of damage is tried with each likely one, as Ref::That.
Points Appraiser::gain_of(const StackEntry& entry, int times) {
  const EffectSummary& summary = board_.hints().ability(entry.ability).summary;
  if ((summary.uses & use::kSource) == 0) return forecast_gain(entry, times);
  ObjectSet sources = view().attacking() | view().blocking();
  for (const StackEntry& waiting : view().stack()) sources |= ObjectSet::of(waiting.source);
  Points best = 0;
  StackEntry trial = entry;
  for (const ObjectId id : sources) {
    if (summary.colors != 0 && !has_any(view().card(id).traits, summary.colors)) continue;
    trial.that = id;
    best = std::max(best, forecast_gain(trial, times));
  }
  return best;
}

Points Appraiser::score_rest(InstructionId next, const ObjectSet& chosen) {
  EffectSimulator(fresh_forecast(), *view().in_progress()).resume(next, chosen);
  return play_out(forecast_, planner_, Horizon::Declared);
}

Points Appraiser::score_deflection(ObjectId spell, ObjectId target) {
  Forecast::Agenda& agenda = fresh_forecast().agenda();
  agenda.deflected = spell;
  agenda.new_target = target;
  return play_out(forecast_, planner_, Horizon::Declared);
}

}  // namespace manamill
