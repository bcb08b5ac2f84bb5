#include "engine/rules/damage.hpp"

#include <algorithm>

#include "engine/rules/asking.hpp"
#include "engine/rules/bounded.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/triggers.hpp"

namespace manamill::rules {
namespace {

constexpr OpMask kShields = op_bit(Op::Prevent) | op_bit(Op::Redirect);

void add_up(std::int16_t& sum, int more) {
  sum = bounded(sum + more);
}

bool can_take_damage(const State& state, ObjectId id) {
  return is_player(id) || state.creatures.has(id);
}

/// Rule 120.3.
void inflict(State& state, const PendingDamage& damage) {
  if (damage.amount <= 0 || !can_take_damage(state, damage.recipient)) return;
  if (is_player(damage.recipient)) {
    change_life(state, damage.recipient, -damage.amount);
    raise(state, {Event::DamagesPlayer, damage.source, damage.recipient, kNoObject, damage.amount});
  } else {
    add_up(state.objects[damage.recipient].damage, damage.amount);
    state.damaged.add(damage.recipient);
    state.unchecked.add(damage.recipient);
    note_status_change(state, ObjectSet::of(damage.recipient));
  }
  raise(state, {Event::DealsDamage, damage.source, state.objects[damage.source].controller,
                kNoObject, damage.amount});
  Frame& frame = state.current_frame();
  if (frame.active && frame.next != kNoInstruction && frame.entry.source == damage.source) {
    add_up(frame.entry.that_many, damage.amount);
  }
}

ObjectId redirected_to(const State& state, const Effect& effect) {
  return state.instruction(effect).who.ref == Ref::This ? effect.source
                                                        : controller_of(state, effect);
}

/// A shield's `amount` is its points left; for one without points, 1 until it is used up.
bool guards_against(const State& state, const Effect& effect, const PendingDamage& damage) {
  if ((op_bit(effect.op) & kShields) == 0 || effect.amount == 0 || is_suspended(state, effect)) {
    return false;
  }
  const Instruction& shield = state.instruction(effect);
  const StackEntry entry = entry_for(state, effect);
  const Scope scope(entry);
  const auto covers = [&](ObjectId fixed, const Selector& selector, ObjectId id) {
    if (fixed != kNoObject) return fixed == id;
    return selector.ref == Ref::None || selects(state, selector, scope, id);
  };
  return (damage.combat || !shield.has(flag::kCombatOnly)) &&
         covers(effect.object, shield.what, damage.recipient) &&
         covers(effect.from, shield.also, damage.source) &&
         (shield.filter == kAnyPermanent || passes(state, shield.filter, scope, damage.source)) &&
         (effect.op == Op::Prevent || can_take_damage(state, redirected_to(state, effect)));
}

bool is_plain_wall(const State& state, const Effect& effect) {
  const Instruction& shield = state.instruction(effect);
  return effect.op == Op::Prevent && shield.has(flag::kAll) && !shield.has(flag::kGainLife);
}

bool was_applied(const State& state, std::size_t index) {
  return ((state.applied[index / 64] >> (index % 64)) & 1U) != 0;
}

void offer_shields(State& state) {
  for (std::size_t index = 0; index < state.effects.size(); ++index) {
    const Effect& effect = state.effects[index];
    if (was_applied(state, index) || !guards_against(state, effect, state.damage[0])) continue;
    const auto& options = state.decision.options;
    const bool repeats = std::any_of(options.begin(), options.end(), [&](const Option& earlier) {
      const Effect& rival = state.effects[earlier.value];
      return rival.instruction == effect.instruction && rival.controller == effect.controller &&
             (rival.source == effect.source ||
              (effect.op == Op::Prevent && !state.options.distinct_copies));
    });
    if (!repeats) offer(state, {Verb::Pick, effect.source, static_cast<std::int16_t>(index)});
  }
  if (state.decision.options.empty()) offer(state, {Verb::No});
}

/// Applies the shield to that much of the pending damage at `index`.
void stop_damage(State& state, const Effect& effect, std::size_t index, std::int16_t amount) {
  PendingDamage moved = state.damage[index];
  state.damage[index].amount -= amount;
  if (effect.op == Op::Prevent) {
    if (state.instruction(effect).has(flag::kGainLife)) {
      change_life(state, controller_of(state, effect), amount);
    }
    return;
  }
  moved.recipient = redirected_to(state, effect);
  moved.amount = amount;
  if (index != 0 || state.damage[0].amount != 0) {
    hold_damage(state, moved);
    return;
  }
  // The whole of it moves, so it stays first, and what has been applied to it isn't applied again.
  for (PendingDamage& later : state.damage) {
    if (later.source != moved.source || later.recipient != moved.recipient) continue;
    add_up(moved.amount, later.amount);
    later.amount = 0;
  }
  state.damage[0] = moved;
}

/// Rule 615.7: when a shield's points don't cover all that it faces, the player spends them one by
/// one.
bool spend_points(State& state, Effect& effect, Player player) {
  const auto faces = [&](const PendingDamage& damage) {
    return damage.amount > 0 && guards_against(state, effect, damage);
  };
  for (;;) {
    int faced = 0;
    for (const PendingDamage& damage : state.damage) faced += faces(damage) ? damage.amount : 0;
    if (faced == 0) return true;
    if (faced <= effect.amount || faced == state.damage[0].amount) {
      const std::int16_t amount = std::min(effect.amount, state.damage[0].amount);
      stop_damage(state, effect, 0, amount);
      effect.amount -= amount;
      return true;
    }
    const std::optional<Option> choice =
        ask(state, player, DecisionKind::Shielded, state.damage[0].recipient, [&] {
          for (std::size_t index = 0; index < state.damage.size(); ++index) {
            if (!faces(state.damage[index])) continue;
            offer(state,
                  {Verb::Pick, state.damage[index].source, static_cast<std::int16_t>(index)});
          }
        });
    if (!choice) return false;
    stop_damage(state, effect, choice->value, 1);
    --effect.amount;
  }
}

void finish_first_damage(State& state) {
  inflict(state, state.damage[0]);
  state.damage.erase(0);
  state.applied = {};
  if (!state.damage.empty()) return;
  end_effects(state, [](const Effect& effect) {
    return (op_bit(effect.op) & kShields) != 0 && effect.amount == 0;
  });
  refresh(state);
}

}  // namespace

void change_life(State& state, Player player, int change) {
  constexpr int kMostLife = 1'000'000;
  std::int32_t& life = state.players[player].life;
  life = std::clamp(life + change, -kMostLife, kMostLife);
}

int stoppable_damage(const State& state, const PendingDamage& damage) {
  int points = 0;
  for (const Effect& effect : state.effects) {
    if (!guards_against(state, effect, damage)) continue;
    if (state.instruction(effect).has(flag::kAll | flag::kOnce)) return kLargestNumber;
    points += effect.amount;
  }
  return bounded(points);
}

void hold_damage(State& state, const PendingDamage& damage) {
  for (PendingDamage& earlier : state.damage) {
    if (earlier.source != damage.source || earlier.recipient != damage.recipient) continue;
    add_up(earlier.amount, damage.amount);
    return;
  }
  if (state.damage.full()) {
    state.finish(Outcome::Capped);
  } else {
    state.damage.push_back(damage);
  }
}

void deal_damage(State& state, const PendingDamage& damage) {
  if (damage.amount <= 0) return;  // Rule 120.8.
  bool shielded = false;
  if ((state.present & kShields) != 0) {
    for (const Effect& effect : state.effects) {
      if (!guards_against(state, effect, damage)) continue;
      shielded = true;
      if (is_plain_wall(state, effect)) continue;
      hold_damage(state, damage);
      state.interrupted = true;
      return;
    }
  }
  if (!shielded) inflict(state, damage);
}

bool continue_damage(State& state) {
  const PendingDamage damage = state.damage[0];
  const Player affected = state.objects[damage.recipient].controller;
  if (state.shield == kNoShield) {
    // Rule 616.1: the affected player picks one effect, and then the rest are looked at again.
    const std::optional<Option> choice = damage.amount == 0
                                             ? Option{Verb::No}
                                             : ask(state, affected, DecisionKind::Replacement,
                                                   damage.recipient, [&] { offer_shields(state); });
    if (!choice) return false;
    if (choice->verb == Verb::No) {
      finish_first_damage(state);
      return true;
    }
    state.shield = static_cast<std::uint8_t>(choice->value);
  }
  Effect& effect = state.effects[state.shield];
  const Instruction& shield = state.instruction(effect);
  if (shield.has(flag::kAll | flag::kOnce)) {
    stop_damage(state, effect, 0, damage.amount);
    if (shield.has(flag::kOnce)) effect.amount = 0;
  } else if (!spend_points(state, effect, affected)) {
    return false;
  }
  state.applied[state.shield / 64] |= std::uint64_t{1} << (state.shield % 64U);
  state.shield = kNoShield;
  return true;
}

}  // namespace manamill::rules
