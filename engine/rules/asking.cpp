#include "engine/rules/asking.hpp"

#include "engine/rules/counters.hpp"
#include "engine/rules/last_known.hpp"

namespace manamill::rules {
namespace {

bool same_status(const State& state, ObjectId left, ObjectId right) {
  const auto agrees = [=](const ObjectSet& set) { return set.has(left) == set.has(right); };
  if (!agrees(state.tapped) || !agrees(state.sick) || !agrees(state.attacked) ||
      !agrees(state.damaged) || !agrees(state.used_once) || !agrees(state.skips_untap))
    return false;
  return !state.has_attack ||
         (agrees(state.attacking) && agrees(state.blocking) && agrees(state.struck_first));
}

bool is_enchanted_or_blocked(const State& state, ObjectId left, ObjectId right) {
  for (const ObjectId aura : state.auras) {
    if (state.objects[aura].host == left || state.objects[aura].host == right) return true;
  }
  return state.blocked.has(left) || state.blocked.has(right);
}

}  // namespace

bool interchangeable(const State& state, ObjectId left, ObjectId right) {
  const Object& object = state.objects[left];
  if (object.card != state.objects[right].card || state.options.distinct_copies ||
      is_player(left) || is_player(right) || object != state.objects[right] ||
      object.zone == Zone::Stack || object.zone == Zone::Gone) {
    return false;
  }
  if (object.zone == Zone::Battlefield &&
      (!same_status(state, left, right) || is_enchanted_or_blocked(state, left, right) ||
       !have_same_counters(state, left, right))) {
    return false;
  }
  return !has_references(state) || (!is_referred_to(state, left) && !is_referred_to(state, right));
}

void offer_distinct(State& state, const Option& option) {
  const Object& object = state.objects[option.object];
  for (Option& earlier : state.decision.options) {
    if (state.objects[earlier.object].card != object.card || earlier.verb != option.verb ||
        earlier.value != option.value || !interchangeable(state, earlier.object, option.object)) {
      continue;
    }
    // Of equal cards in a hand, the one that the opponent knows about goes first. Otherwise the
    // opponent would be told that a copy is still there.
    if (object.zone == Zone::Hand && state.players[other(object.owner)].knows.has(option.object)) {
      earlier.object = option.object;
    }
    return;
  }
  offer(state, option);
}

}  // namespace manamill::rules
