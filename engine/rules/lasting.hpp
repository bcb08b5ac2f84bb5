#pragma once

// The list of lasting effects: adding to it, ending its entries, and what each applies to.

#include <array>

#include "engine/rules/selecting.hpp"

namespace manamill::rules {

/// A set of lasting ops.
using OpMask = std::uint64_t;

inline constexpr auto kOpBits = [] {
  std::array<OpMask, decltype(kOps)::kSize> bits{};
  unsigned taken = 0;
  for (const OpRow& row : kOps) {
    if (is_lasting(row.value)) bits[static_cast<std::size_t>(row.value)] = OpMask{1} << taken++;
  }
  return bits;
}();

constexpr OpMask op_bit(Op op) {
  return kOpBits[static_cast<std::size_t>(op)];
}

consteval OpMask ops_in(Layer layer) {
  OpMask ops = 0;
  for (const OpRow& row : kOps) ops |= row.layer == layer ? op_bit(row.value) : 0;
  return ops;
}

/// Whether the layer system applies effects of this kind.
constexpr bool is_layered(Op op) {
  return kOps[op].layer != Layer::None;
}

/// Control and land types decide what other permanents' static abilities do.
constexpr bool changes_statics(Op op) {
  return op == Op::Control || op == Op::SetLandType;
}

[[nodiscard]] inline bool is_present(const State& state, Op op) {
  return (state.present & op_bit(op)) != 0;
}

[[nodiscard]] inline Player controller_of(const State& state, const Effect& effect) {
  const bool is_static = effect.duration == Duration::WhileOnBattlefield;
  return is_static ? state.objects[effect.source].controller : effect.controller;
}

/// A static ability does nothing while its permanent has lost its text.
[[nodiscard]] inline bool is_suspended(const State& state, const Effect& effect) {
  return effect.duration == Duration::WhileOnBattlefield &&
         has_any(state.objects[effect.source].traits, trait::kTextLost);
}

/// What the effect's pronouns refer to.
[[nodiscard]] inline StackEntry entry_for(const State& state, const Effect& effect) {
  return entry_for(state, kNoAbility, effect.source, controller_of(state, effect));
}

/// Whether the effect applies to that object or player now.
[[nodiscard]] bool applies_to(const State& state, const Effect& effect, ObjectId id);

/// Calls `visit` with each effect of that kind that applies to the object or player.
template <class Visit>
void for_each_effect_on(const State& state, Op op, ObjectId id, Visit visit) {
  if (!is_present(state, op)) return;
  for (const Effect& effect : state.effects) {
    if (effect.op == op && applies_to(state, effect, id)) visit(effect);
  }
}

[[nodiscard]] inline bool has_effect_on(const State& state, Op op, ObjectId id) {
  bool found = false;
  for_each_effect_on(state, op, id, [&found](const Effect& /*effect*/) { found = true; });
  return found;
}

/// Gives the effect the latest timestamp.
void add_effect(State& state, const Effect& effect);
void add_static_effects(State& state, ObjectId permanent);

/// Marks as stale what the effect may have changed.
void invalidate(State& state, const Effect& effect);
/// Marks as stale what depends on a count, such as the size of a hand.
void invalidate_varying(State& state);
/// Recomputes State::present and the flags beside it.
void summarize_effects(State& state);

template <class Predicate>
void end_effects(State& state, Predicate has_ended) {
  const std::size_t before = state.effects.size();
  state.effects.erase_if([&](const Effect& effect) {
    if (!has_ended(effect)) return false;
    invalidate(state, effect);
    return true;
  });
  if (state.effects.size() != before) summarize_effects(state);
}

}  // namespace manamill::rules
