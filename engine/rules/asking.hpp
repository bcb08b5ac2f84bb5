#pragma once

// How the rules put a question to a player.
//
// A procedure that needs an answer calls `ask`. If that gives nothing, the procedure returns false
// at once and the game waits. When the answer comes the procedure is entered again from its start,
// so it keeps its progress in the state, and must reach the same `ask` first.

#include <optional>

#include "engine/state/state.hpp"

namespace manamill::rules {

inline void offer(State& state, const Option& option) {
  if (state.decision.options.full()) {
    state.finish(Outcome::Capped);
  } else {
    state.decision.options.push_back(option);
  }
}

/// Whether swapping the two objects would change nothing that matters to a player.
[[nodiscard]] bool interchangeable(const State& state, ObjectId left, ObjectId right);

/// Offers the option unless it only repeats an earlier one with an interchangeable object.
void offer_distinct(State& state, const Option& option);

inline void offer_objects(State& state, const ObjectSet& objects) {
  for (const ObjectId id : objects) offer_distinct(state, {Verb::Pick, id});
}

inline void offer_number(State& state, int number) {
  offer(state, {Verb::Number, kNoObject, static_cast<std::int16_t>(number)});
}

/// The player's answer, or the only option. `list_options` must offer at least one.
template <class ListOptions>
std::optional<Option> ask(State& state, Player player, DecisionKind kind, ObjectId subject,
                          ListOptions list_options) {
  if (state.answered) {
    assert(state.decision.kind == kind);
    state.answered = false;
    return state.answer;
  }
  Decision& decision = state.decision;
  decision.player = player;
  decision.kind = kind;
  decision.subject = subject;
  decision.options.clear();
  list_options();
  assert(!decision.options.empty() || state.over());
  if (decision.options.size() != 1) return std::nullopt;
  const bool is_declaration = kDecisionKinds[kind].declares != Declaring::None;
  if (kind == DecisionKind::Priority ? state.options.every_priority
                                     : is_declaration && state.options.show_forced) {
    return std::nullopt;
  }
  return decision.options[0];
}

/// One of `objects`; or, if `may_stop`, kNoObject.
inline std::optional<ObjectId> ask_object(State& state, Player player, DecisionKind kind,
                                          ObjectId subject, const ObjectSet& objects,
                                          bool may_stop = false) {
  const std::optional<Option> answer = ask(state, player, kind, subject, [&] {
    if (may_stop) offer(state, {Verb::No});
    offer_objects(state, objects);
  });
  return answer ? std::optional(answer->object) : std::nullopt;
}

inline std::optional<int> ask_number(State& state, Player player, DecisionKind kind,
                                     ObjectId subject, int least, int most) {
  const std::optional<Option> answer = ask(state, player, kind, subject, [&] {
    for (int number = least; number <= most; ++number) offer_number(state, number);
  });
  return answer ? std::optional<int>(answer->value) : std::nullopt;
}

inline std::optional<bool> ask_whether(State& state, Player player, DecisionKind kind,
                                       ObjectId subject, bool possible = true) {
  const std::optional<Option> answer = ask(state, player, kind, subject, [&] {
    offer(state, {Verb::No});
    if (possible) offer(state, {Verb::Yes});
  });
  return answer ? std::optional(answer->verb == Verb::Yes) : std::nullopt;
}

}  // namespace manamill::rules
