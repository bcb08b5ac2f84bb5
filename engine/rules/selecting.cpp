#include "engine/rules/selecting.hpp"
#include "engine/rules/bounded.hpp"
#include "engine/rules/counters.hpp"

#include <algorithm>
#include <cstdlib>

namespace manamill::rules {
namespace {

ObjectSet targets_in_slot(const State& state, const StackEntry& entry, std::size_t slot) {
  const bool is_last = slot + 1 == state.pool->ability(entry.ability).targets.size();
  const std::size_t end =
      is_last ? entry.target_count : std::min<std::size_t>(slot + 1, entry.target_count);
  ObjectSet targets;
  for (; slot < end; ++slot) targets |= ObjectSet::of(entry.targets[slot]);
  return targets;
}

ObjectSet frame_register(const Frame* frame, Ref ref) {
  if (frame == nullptr) return {};
  if (ref == Ref::Chosen) return frame->chosen;
  if (ref == Ref::Seen) return frame->seen;
  return ref == Ref::Rest ? frame->seen - frame->chosen : frame->marked;
}

/// Any Ref that takes no operand.
ObjectSet pronoun(const State& state, Ref ref, std::size_t slot, const Scope& scope) {
  const StackEntry& entry = scope.entry;
  switch (ref) {
    case Ref::You:
      return ObjectSet::of(entry.controller);
    case Ref::Opponent:
      return ObjectSet::of(other(entry.controller));
    case Ref::EachPlayer:
      return ObjectSet::of(0) | ObjectSet::of(1);
    case Ref::ThatPlayer:
      return ObjectSet::of(entry.that_player);
    case Ref::OtherPlayer:
      return ObjectSet::of(other(entry.that_player));
    case Ref::They:
      return ObjectSet::of(scope.they);
    case Ref::This:
      return ObjectSet::of(entry.source);
    case Ref::Enchanted:
      return ObjectSet::of(entry.host);
    case Ref::That:
      return ObjectSet::of(entry.that);
    case Ref::ThatCard:
      return ObjectSet::of(entry.that_card);
    case Ref::Target:
      return targets_in_slot(state, entry, slot);
    case Ref::Chosen:
    case Ref::Seen:
    case Ref::Rest:
    case Ref::Marked:
      return frame_register(scope.frame, ref);
    case Ref::None:
    case Ref::Each:
    case Ref::Top:
    case Ref::ControllerOf:
    case Ref::OwnerOf:
    case Ref::Count:
      break;
  }
  return {};
}

ObjectSet group(const State& state, const Selector& selector, const Scope& scope) {
  if (selector.inner == Ref::None) return matching(state, selector.filter, scope);
  const Filter& filter = state.pool->filter(selector.filter);
  const ObjectSet players = pronoun(state, selector.inner, selector.slot, scope);
  ObjectSet among = candidates(state, filter, scope.entry.controller);
  for (const ObjectId id : among) {
    if (!players.has(state.objects[id].controller)) among.remove(id);
  }
  return passing(state, filter, scope, among);
}

ObjectSet top_cards(const State& state, const ObjectSet& players, std::size_t count) {
  ObjectSet cards;
  for (const ObjectId player : players) {
    const auto& library = state.players[player].library;
    for (std::size_t depth = 1; depth <= std::min(count, library.size()); ++depth) {
      cards.add(library[library.size() - depth]);
    }
  }
  return cards;
}

int share_of(const StackEntry& entry, ObjectId recipient) {
  int share = 0;
  for (std::size_t slot = 0; slot < entry.target_count; ++slot) {
    if (entry.targets[slot] == recipient) share += entry.shares[slot];
  }
  return share;
}

int measure(const State& state, const Amount& amount, ObjectId id, Player you) {
  switch (amount.quantity) {
    case Quantity::PowerOf:
      return state.objects[id].power;
    case Quantity::ToughnessOf:
      return state.objects[id].toughness;
    case Quantity::HalfLife:
      return (std::max(state.players[id].life, 0) + 1) / 2;
    case Quantity::LifeGap:
      return std::abs(state.players[id].life - state.players[you].life);
    case Quantity::CountersOn:
      return counters_on(state, id, amount.counter);
    case Quantity::CountOf:
    case Quantity::Constant:
    case Quantity::X:
    case Quantity::ThatMany:
    case Quantity::Share:
    case Quantity::Count:
      break;
  }
  return 0;
}

}  // namespace

ObjectSet select(const State& state, const Selector& selector, const Scope& scope) {
  if (kRefs[selector.ref].kind != RefKind::Compound) {
    return pronoun(state, selector.ref, selector.slot, scope);
  }
  if (selector.ref == Ref::Each) return group(state, selector, scope);
  const ObjectSet operand = pronoun(state, selector.inner, selector.slot, scope);
  if (selector.ref == Ref::Top) return top_cards(state, operand, selector.count);
  ObjectSet players;
  for (const ObjectId id : operand) {
    const Object& object = state.objects[id];
    players.add(selector.ref == Ref::ControllerOf ? object.controller : object.owner);
  }
  return players;
}

bool selects(const State& state, const Selector& selector, const Scope& scope, ObjectId id) {
  if (selector.ref == Ref::This) return id == scope.entry.source;
  if (selector.ref == Ref::Each && selector.inner == Ref::None &&
      !state.pool->filter(selector.filter).greatest) {
    return passes(state, selector.filter, scope, id);
  }
  return select(state, selector, scope).has(id);
}

int measure_all(const State& state, const Amount& amount, const ObjectSet& objects, Player you) {
  if (amount.quantity == Quantity::CountOf) return objects.size() * amount.value;
  int sum = 0;
  for (const ObjectId id : objects) sum += measure(state, amount, id, you);
  return bounded(sum) * amount.value;
}

int evaluate(const State& state, const Amount& amount, const Scope& scope, ObjectId recipient) {
  if (amount.quantity == Quantity::Constant) return amount.value;
  if (amount.quantity == Quantity::X) return scope.entry.x * amount.value;
  if (amount.quantity == Quantity::ThatMany) return scope.entry.that_many * amount.value;
  if (amount.quantity == Quantity::Share) return share_of(scope.entry, recipient);
  return measure_all(state, amount, select(state, amount.of, scope), scope.entry.controller);
}

bool holds(const State& state, const Instruction& test, const Scope& scope) {
  if (test.op == Op::IfAtMost) {
    return evaluate(state, test.amount, scope) <= evaluate(state, test.second, scope);
  }
  const ObjectSet objects = select(state, test.what, scope);
  if (test.op == Op::IfAny) return objects.any() != test.has(flag::kNegated);
  return passing(state, state.pool->filter(test.filter), scope, objects).any();
}

const StackEntry* find_spell(const State& state, ObjectId spell) {
  for (const StackEntry& entry : state.stack) {
    if (entry.is_spell && entry.source == spell) return &entry;
  }
  return nullptr;
}

}  // namespace manamill::rules
