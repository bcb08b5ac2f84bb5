#include <algorithm>

#include "engine/effects/actions.hpp"
#include "engine/effects/performing.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/bounded.hpp"
#include "engine/rules/counters.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/targets.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

void gain_control(State& state, const Frame& frame, ObjectId id, Player player) {
  add_effect(state, {.instruction = frame.next,
                     .object = id,
                     .controller = player,
                     .op = Op::Control,
                     .duration = Duration::Forever});
}

}  // namespace

void deal(State& state, Frame& frame, const Instruction& instruction) {
  // Dealing damage changes `that-many`, so the amounts are read from a copy.
  const Frame before = frame;
  const Scope scope(before);
  const ObjectSet first = select(state, instruction.what, scope);
  const ObjectSet second = select(state, instruction.also, scope);
  set_that_many(frame, 0);
  begin_damage(state);
  // Creatures go first, so that damage redirected from them joins what their controller is dealt.
  const ObjectSet recipients = first | second;
  for (const ObjectSet& group : {recipients & state.creatures, recipients - state.creatures}) {
    for (const ObjectId id : group) {
      int amount = 0;
      if (first.has(id)) amount += std::max(evaluate(state, instruction.amount, scope, id), 0);
      if (second.has(id)) amount += std::max(evaluate(state, instruction.second, scope, id), 0);
      deal_damage(state, {before.entry.source, id, bounded(amount)});
    }
  }
}

void sacrifice(State& state, Frame& frame, const Instruction& instruction) {
  ObjectSet victims;
  for (Player player = 0; player < kPlayers; ++player) {
    if (!performs(frame, player)) continue;
    victims |= objects_for(state, frame, instruction, player) & state.players[player].permanents;
  }
  set_that_many(frame, victims.size());
  move(state, victims, Place::Graveyard);
}

/// Rule 701.6. A place other than the graveyard is a self-replacement, which applies first.
void counter(State& state, const Frame& frame, const ObjectSet& spells, Place place) {
  for (const ObjectId spell : spells) {
    if (find_spell(state, spell) == nullptr) continue;
    if (place != Place::Battlefield) {
      move(state, ObjectSet::of(spell), place);
      continue;
    }
    enter_battlefield(state, spell, {.controller = frame.entry.controller});
    if (state.spells.has(spell)) move(state, ObjectSet::of(spell), Place::Graveyard);
  }
}

/// Rule 115.7a: the target must change to another legal one, if there is any.
bool retarget(State& state, const Frame& frame, ObjectId spell) {
  const StackEntry* found = find_spell(state, spell);
  if (found == nullptr || found->target_count != 1) return true;
  StackEntry& entry = state.stack[found - state.stack.begin()];
  const ObjectSet others =
      legal_targets(state, state.pool->ability(entry.ability).targets[0], entry) -
      ObjectSet::of(entry.targets[0]);
  if (others.empty()) return true;
  const std::optional<ObjectId> target =
      ask_object(state, frame.entry.controller, DecisionKind::Target, spell, others);
  if (target) entry.targets[0] = *target;
  return target.has_value();
}

bool tap_or_untap(State& state, Frame& frame, const ObjectSet& permanents) {
  if (frame.stage == 0) frame.work = permanents;
  frame.stage = 1;
  for (const ObjectId id : frame.work) {
    const std::optional<Option> choice =
        ask(state, frame.entry.controller, DecisionKind::TapOrUntap, id, [&] {
          offer(state, {Verb::No});
          offer_number(state, state.tapped.has(id) ? 1 : 0);
        });
    if (!choice) return false;
    if (choice->verb == Verb::Number) (choice->value == 0 ? tap : untap)(state, ObjectSet::of(id));
    frame.work.remove(id);
  }
  return true;
}

void regenerate(State& state, const ObjectSet& permanents) {
  state.shielded |= permanents;
  for (const ObjectId id : permanents) {
    std::uint8_t& shields = state.objects[id].regenerations;
    if (shields < UINT8_MAX) ++shields;
  }
}

/// Rule 701.12: it takes two permanents with different controllers, or nothing happens.
void exchange_control(State& state, const Frame& frame, const ObjectSet& permanents) {
  const ObjectSet first = permanents & state.players[0].permanents;
  const ObjectSet second = permanents & state.players[1].permanents;
  if (first.size() != 1 || second.size() != 1) return;
  gain_control(state, frame, first.first(), 1);
  gain_control(state, frame, second.first(), 0);
}

/// Frame::stage counts the bids after the opening 0, modulo 2; `that_many` is the high bid.
bool auction(State& state, Frame& frame, ObjectId prize) {
  // A player may bid more life than they have, but far past both totals all bids are alike.
  constexpr int kBeyondLife = 10;
  constexpr int kLargestRaise = 100;
  if (prize == kNoObject) return true;
  std::int16_t& high = frame.entry.that_many;
  if (frame.counter == 0) high = 0;
  frame.counter = 1;
  for (;; frame.stage ^= 1U) {
    const Player leader = frame.entry.controller ^ frame.stage;
    const std::optional<Option> bid = ask(state, other(leader), DecisionKind::Bid, prize, [&] {
      const int most =
          std::min({std::max(state.players[0].life, state.players[1].life) + kBeyondLife,
                    high + kLargestRaise, kLargestNumber});
      offer(state, {Verb::No});
      for (int amount = high + 1; amount <= most; ++amount) offer_number(state, amount);
    });
    if (!bid) return false;
    if (bid->verb == Verb::No) {
      change_life(state, leader, -high);
      gain_control(state, frame, prize, leader);
      return true;
    }
    high = bid->value;
  }
}

void discard(State& state, Frame& frame, const ObjectSet& objects) {
  const ObjectSet cards = objects & (state.players[0].hand | state.players[1].hand);
  set_that_many(frame, cards.size());
  move(state, cards, Place::Graveyard);
}

void change_counters(State& state, const Frame& frame, const Instruction& instruction, int sign) {
  const int amount = amount_for(state, frame, instruction, frame.entry.controller);
  for (const ObjectId id : (objects_of(state, frame, instruction) & state.battlefield())) {
    change_counters(state, id, instruction.index, sign * amount);
  }
}

}  // namespace manamill::rules
