#include "engine/rules/counters.hpp"

#include <algorithm>

#include "engine/rules/bounded.hpp"

namespace manamill::rules {

int counters_on(const State& state, ObjectId id, CounterKindId kind) {
  for (const Counters& some : state.counters) {
    if (some.object == id && some.kind == kind) return some.count;
  }
  return 0;
}

void change_counters(State& state, ObjectId id, CounterKindId kind, int change) {
  const int count = counters_on(state, id, kind) + change;
  state.counters.erase_if(
      [=](const Counters& some) { return some.object == id && some.kind == kind; });
  if (count <= 0) return;
  if (state.counters.full()) {
    state.finish(Outcome::Capped);
  } else {
    state.counters.push_back({id, kind, bounded(count)});
  }
}

bool have_same_counters(const State& state, ObjectId left, ObjectId right) {
  return std::ranges::all_of(state.counters, [&](const Counters& some) {
    return counters_on(state, left, some.kind) == counters_on(state, right, some.kind);
  });
}

void copy_counters(State& state, ObjectId from, ObjectId to) {
  const auto counters = state.counters;
  for (const Counters& some : counters) {
    if (some.object == from) change_counters(state, to, some.kind, some.count);
  }
}

}  // namespace manamill::rules
