#include "engine/rules/indices.hpp"

namespace manamill::rules {
namespace {

void set_listener(State& state, ObjectId id, bool listens) {
  if (state.listeners.has(id) == listens) return;
  state.listeners.set(id, listens);
  state.watched = 0;
  for (const ObjectId listener : state.listeners) state.watched |= state.card(listener).events;
}

void set_mana_source(State& state, ObjectId id, const ManaYield& yield, bool has_extra) {
  if (yield.amount == 0 && !state.mana_sources.has(id)) return;
  state.mana_sources.set(id, yield.amount > 0);
  state.rich_sources.set(id, yield.amount > 1 || (yield.amount > 0 && has_extra));
  const unsigned types = yield.painless | yield.painful;
  for (unsigned color = 0; color < kColorCount; ++color) {
    state.makes[color].set(id, ((types >> color) & 1U) != 0);
  }
}

}  // namespace

void index_permanent(State& state, ObjectId id) {
  const Traits traits = state.objects[id].traits;
  const Card& card = state.card(id);
  const bool has_text = !has_any(traits, trait::kTextLost);
  const bool has_action = (has_text && card.has_action) || has_any(traits, trait::kGranted);
  state.creatures.set(id, has_any(traits, trait::kCreature));
  state.lands.set(id, has_any(traits, trait::kLand));
  state.auras.set(id, card.is_aura);
  state.actors.set(id, has_action && !has_any(traits, trait::kNoActivation));
  state.unusual.set(id, has_any(traits, trait::kHaste | trait::kNoUntap | trait::kMayStayTapped));
  set_listener(state, id, has_text && card.events != 0);
  set_mana_source(state, id, yield_of(state, id), has_any(traits, trait::kExtraMana));
}

void unindex_permanent(State& state, ObjectId id) {
  for (ObjectSet* index : {&state.creatures, &state.lands, &state.auras, &state.actors,
                           &state.unusual, &state.stale, &state.unchecked}) {
    index->remove(id);
  }
  set_listener(state, id, false);
  set_mana_source(state, id, {}, false);
}

}  // namespace manamill::rules
