#include "engine/rules/entering.hpp"

#include "engine/rules/asking.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/triggers.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

ObjectSet possible_hosts(const State& state, ObjectId aura, Player controller) {
  ObjectSet hosts;
  // What is entering at the same time isn't there to be enchanted yet.
  const Frame& frame = state.current_frame();
  for (const ObjectId id :
       state.battlefield() - (frame.active ? frame.work & frame.moved : ObjectSet{})) {
    if (can_enchant(state, aura, controller, id)) hosts.add(id);
  }
  return hosts;
}

bool needs_host(const State& state, ObjectId id) {
  return state.card(id).is_aura && state.objects[id].host == kNoObject;
}

void complete_arrivals(State& state, const ObjectSet& permanents) {
  // Rule 614.12: how a permanent enters doesn't depend on the others that enter with it.
  const bool is_alone = permanents.size() == 1;
  if (is_alone) add_static_effects(state, permanents.first());
  state.stale |= permanents;
  recompute(state);
  for (const ObjectId id : permanents) {
    if (!has_any(state.objects[id].traits, trait::kEntersTapped)) continue;
    state.tapped.add(id);  // Entering tapped isn't becoming tapped (rule 603.2e).
    note_status_change(state, ObjectSet::of(id));
  }
  if (!is_alone) {
    for (const ObjectId id : permanents) add_static_effects(state, id);
  }
  refresh(state);
  if (is_present(state, Op::OpenHand)) show_open_hands(state);
  raise_for_each(state, Event::Enters, permanents);
}

}  // namespace

bool can_enchant(const State& state, ObjectId aura, Player controller, ObjectId host) {
  const StackEntry entry = entry_for(state, state.card(aura).modes[0], aura, controller);
  return host != aura && state.on_battlefield(host) &&
         passes(state, state.pool->ability(entry.ability).targets[0].filter, Scope(entry), host);
}

bool put_on_battlefield(State& state, ObjectId id, const Arrival& arrival) {
  const Card& card = state.card(id);
  if (!has_any(card.traits, trait::kPermanentTypes) || state.on_battlefield(id) ||
      state.gone.has(id)) {
    return false;  // Rule 400.4a.
  }
  if (card.is_aura && arrival.host == kNoObject &&
      possible_hosts(state, id, arrival.controller).empty()) {
    return false;  // Rule 303.4g.
  }
  uproot(state, id, Zone::Battlefield);
  Object& object = state.objects[id];
  object.controller = object.entered_under = arrival.controller;
  object.host = arrival.host;
  state.players[arrival.controller].permanents.add(id);
  state.sick.add(id);
  if (arrival.tapped) state.tapped.add(id);
  state.stale.add(id);
  return true;
}

void announce_arrivals(State& state, ObjectSet permanents) {
  for (const ObjectId id : permanents) {
    const Card& card = state.card(id);
    if (!card.chooses_land_type && card.shapes.empty() && !needs_host(state, id)) continue;
    state.entering.add(id);
    state.interrupted = true;
    permanents.remove(id);
  }
  complete_arrivals(state, permanents);
}

bool choose_on_entering(State& state) {
  const ObjectId id = state.entering.first();
  const Card& card = state.card(id);
  Object& object = state.objects[id];
  const ObjectSet hosts =
      needs_host(state, id) ? possible_hosts(state, id, object.controller) : ObjectSet{};
  if (hosts.any()) {
    const std::optional<ObjectId> host =
        ask_object(state, object.controller, DecisionKind::Choose, id, hosts);
    if (!host) return false;
    object.host = *host;
  }
  if (card.chooses_land_type || !card.shapes.empty()) {
    const std::optional<int> choice =
        card.chooses_land_type
            ? ask_number(state, object.controller, DecisionKind::LandType, id, 0, kColorCount - 1)
            : ask_number(state, object.controller, DecisionKind::Shape, id, 0,
                         static_cast<int>(card.shapes.size()) - 1);
    if (!choice) return false;
    object.choice = static_cast<std::uint8_t>(*choice);
  }
  state.entering.remove(id);
  complete_arrivals(state, ObjectSet::of(id));
  return true;
}

}  // namespace manamill::rules
