#pragma once

// The meaning of the card language's filters, selectors and amounts in a given state.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// What the pronouns of an ability refer to.
struct Scope {
  explicit Scope(const StackEntry& entry) : entry(entry), they(entry.controller) {}
  explicit Scope(const Frame& frame) : entry(frame.entry), frame(&frame), they(frame.they) {}

  const StackEntry& entry;
  const Frame* frame = nullptr;  ///< Null unless the ability is resolving.
  Player they;
};

/// An ability of `source`, before anything is chosen for it.
[[nodiscard]] inline StackEntry entry_for(const State& state, AbilityId ability, ObjectId source,
                                          Player controller) {
  return {.ability = ability,
          .source = source,
          .controller = controller,
          .host = state.on_battlefield(source) ? state.objects[source].host : kNoObject};
}

[[nodiscard]] ObjectSet library_of(const State& state, Player player);

/// An object's traits. Off the battlefield only colour can differ from what is printed.
[[nodiscard]] Traits traits_of(const State& state, const Object& object);
[[nodiscard]] bool has_subtype(const State& state, const Object& object, SubtypeId subtype);

/// The part of a filter that asks about characteristics, zone and controller. The object need not
/// exist, so that a card can be tested as the spell that it would be.
[[nodiscard]] bool fits(const State& state, const Filter& filter, const Object& object, Player you);

/// A quick superset of the objects that pass the filter.
[[nodiscard]] ObjectSet candidates(const State& state, const Filter& filter, Player you);

/// Those of `among` that pass the whole filter.
[[nodiscard]] ObjectSet passing(const State& state, const Filter& filter, const Scope& scope,
                                ObjectSet among);
[[nodiscard]] inline bool passes(const State& state, FilterId filter, const Scope& scope,
                                 ObjectId id) {
  return passing(state, state.pool->filter(filter), scope, ObjectSet::of(id)).any();
}
/// All objects that pass the filter.
[[nodiscard]] ObjectSet matching(const State& state, FilterId filter, const Scope& scope);

[[nodiscard]] ObjectSet select(const State& state, const Selector& selector, const Scope& scope);

/// Whether `select` would name `id`.
[[nodiscard]] bool selects(const State& state, const Selector& selector, const Scope& scope,
                           ObjectId id);

/// The amount's value; Quantity::Share is that of `recipient`.
[[nodiscard]] int evaluate(const State& state, const Amount& amount, const Scope& scope,
                           ObjectId recipient = kNoObject);

/// The value of an amount that sums over `amount.of`, if that named `objects`.
[[nodiscard]] int measure_all(const State& state, const Amount& amount, const ObjectSet& objects,
                              Player you);

/// Whether the test of an If instruction holds. Op::IfCoin is not a test of the state.
[[nodiscard]] bool holds(const State& state, const Instruction& test, const Scope& scope);

/// The spell's place on the stack, or null while it is being cast or is resolving.
[[nodiscard]] const StackEntry* find_spell(const State& state, ObjectId spell);

}  // namespace manamill::rules
