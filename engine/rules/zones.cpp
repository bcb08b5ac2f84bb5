#include "engine/rules/zones.hpp"

#include <algorithm>

#include "engine/rules/asking.hpp"
#include "engine/rules/counters.hpp"
#include "engine/rules/indices.hpp"
#include "engine/rules/last_known.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/triggers.hpp"

namespace manamill::rules {
namespace {

Place place_with_code(int code) {
  return std::ranges::find(kPlaces, code, &PlaceRow::code)->value;
}

void leave_battlefield(State& state, ObjectId id) {
  remove_from_combat(state, id);
  unindex_permanent(state, id);
  for (PlayerState& player : state.players) player.permanents.remove(id);
  for (ObjectSet* set : {&state.sick, &state.attacked, &state.damaged, &state.used_once,
                         &state.shielded, &state.skips_untap, &state.entering}) {
    set->remove(id);
  }
  for (const ObjectId aura : state.auras) {
    if (state.objects[aura].host != id) continue;
    state.objects[aura].host = kNoObject;
    state.unchecked.add(aura);
  }
}

void leave_zone(State& state, ObjectId id) {
  PlayerState& owner = state.players[state.objects[id].owner];
  switch (state.objects[id].zone) {
    case Zone::Hand:
      owner.hand.remove(id);
      break;
    case Zone::Library:
      if (owner.library.back() != id) lift_to_top(state, id);
      owner.library.pop_back();
      break;
    case Zone::Battlefield:
      leave_battlefield(state, id);
      break;
    case Zone::Graveyard:
      owner.graveyard.remove(id);
      state.used_once.remove(id);
      break;
    case Zone::Stack:
      state.spells.remove(id);
      break;
    case Zone::Exile:
      state.exile.remove(id);
      break;
    case Zone::Gone:
    case Zone::Count:
      break;
  }
}

Object printed(const CardPool& pool, CardId id, Player owner, Zone zone) {
  const Card& card = pool.card(id);
  return {.traits = card.traits,
          .card = id,
          .power = card.power,
          .toughness = card.toughness,
          .zone = zone,
          .owner = owner,
          .controller = owner,
          .entered_under = owner};
}

void index_card(State& state, ObjectId id) {
  state.instants.set(id, has_any(state.card(id).traits, trait::kInstant));
  state.graveyard_actors.set(id, state.card(id).has_graveyard_action);
}

void send(State& state, ObjectId id, Place place) {
  uproot(state, id, kPlaces[place].zone);
  if (state.objects[id].zone != Zone::Gone) deposit(state, id, place);
}

Diversion find_diversion(const State& state, ObjectId id) {
  Diversion diversion{id, state.objects[id].controller, {}};
  for_each_effect_on(state, Op::Divert, id, [&](const Effect& effect) {
    const std::int16_t place = kPlaces[state.instruction(effect).place].code;
    const auto same = [place](const Option& earlier) { return earlier.value == place; };
    if (std::none_of(diversion.places.begin(), diversion.places.end(), same)) {
      diversion.places.push_back({Verb::Pick, effect.source, place});
    }
  });
  return diversion;
}

/// A move to the graveyard. Every object's fate is settled before the first one moves.
void move_with_diversions(State& state, const ObjectSet& objects) {
  std::array<ObjectSet, decltype(kPlaces)::kSize> bound_for{};  // By the codes of places.
  for (const ObjectId id : objects) {
    const Diversion diversion = find_diversion(state, id);
    Place place = Place::Graveyard;
    if (!diversion.places.empty()) place = place_with_code(diversion.places[0].value);
    if (diversion.places.size() > 1 && !has_any(state.objects[id].traits, trait::kToken)) {
      // The card waits in exile, where nothing watches for it, until its player has chosen.
      place = Place::Exile;
      if (state.diversions.full()) state.finish(Outcome::Capped);
      if (!state.over()) state.diversions.push_back(diversion);
      state.interrupted = true;
    }
    bound_for[kPlaces[place].code].add(id);
  }
  const ObjectSet permanents = objects & state.battlefield();
  raise_for_each(state, Event::Dies, permanents & bound_for[kPlaces[Place::Graveyard].code]);
  raise_for_each(state, Event::Leaves, permanents);
  for (std::size_t code = 0; code < bound_for.size(); ++code) {
    for (const ObjectId id : bound_for[code]) send(state, id, place_with_code(code));
  }
}

}  // namespace

ObjectId add_card(State& state, CardId card, Player owner) {
  const ObjectId id = take_spare_id(state);
  if (id == kNoObject) return id;
  state.objects[id] = printed(*state.pool, card, owner, Zone::Gone);
  if (state.pool->is_token(card)) return id;
  state.card_end = id + 1;
  index_card(state, id);
  return id;
}

void reprint(State& state, ObjectId id, CardId card) {
  Object& object = state.objects[id];
  object = printed(*state.pool, card, object.owner, object.zone);
  index_card(state, id);
}

void uproot(State& state, ObjectId id, Zone zone) {
  Object& object = state.objects[id];
  const Zone origin = object.zone;
  if (origin == Zone::Stack) {
    if (const StackEntry* entry = find_spell(state, id))
      state.stack.erase(entry - state.stack.begin());
  }
  if (origin != Zone::Gone && has_references(state)) sever_references(state, id, zone);
  leave_zone(state, id);

  // Rule 111.7: a token that has left the battlefield ceases to exist.
  if (origin == Zone::Battlefield && has_any(object.traits, trait::kToken)) {
    object.zone = Zone::Gone;
    object.host = id;
    state.gone.add(id);
    return;
  }
  state.tapped.remove(id);
  forget_counters(state, ObjectSet::of(id));
  object = printed(*state.pool, object.card, object.owner, zone);
  if ((zone_bit(origin) & (kAnywhere & ~kHiddenZones)) != 0) reveal(state, ObjectSet::of(id));
}

void deposit(State& state, ObjectId id, Place place) {
  Object& object = state.objects[id];
  PlayerState& owner = state.players[object.owner];
  object.zone = kPlaces[place].zone;
  if (place == Place::Graveyard) {
    owner.graveyard.add(id);
  } else if (place == Place::Hand) {
    owner.hand.add(id);
    owner.knows.add(id);
    if (is_present(state, Op::OpenHand)) show_open_hands(state);
  } else if (place == Place::Exile) {
    state.exile.add(id);
  } else {
    owner.library.insert(place == Place::Bottom ? 0 : owner.library.size(), id);
  }
}

void move(State& state, const ObjectSet& objects, Place place) {
  const ObjectSet moving = objects - state.gone;
  if (place == Place::Graveyard && is_present(state, Op::Divert)) {
    move_with_diversions(state, moving);
    return;
  }
  // Abilities that trigger on leaving look back in time (rule 603.10a), so they are raised first.
  const ObjectSet permanents = moving & state.battlefield();
  if (place == Place::Graveyard) raise_for_each(state, Event::Dies, permanents);
  raise_for_each(state, Event::Leaves, permanents);
  for (const ObjectId id : moving) send(state, id, place);
}

int destroy(State& state, const ObjectSet& objects, bool can_regenerate) {
  ObjectSet doomed = objects & state.battlefield();
  if (can_regenerate) doomed = spare_regenerators(state, doomed);
  move(state, doomed, Place::Graveyard);
  return doomed.size();
}

bool choose_diversion(State& state) {
  const Diversion diversion = state.diversions.back();
  const std::optional<Option> choice =
      ask(state, diversion.chooser, DecisionKind::Replacement, diversion.card, [&] {
        for (const Option& place : diversion.places) offer(state, place);
      });
  if (!choice) return false;
  state.diversions.pop_back();
  const Place place = place_with_code(choice->value);
  if (place != Place::Exile) send(state, diversion.card, place);
  return true;
}

void show_open_hands(State& state) {
  for (Player player = 0; player < kPlayers; ++player) {
    if (has_effect_on(state, Op::OpenHand, player)) reveal(state, state.players[player].hand);
  }
}

void lift_to_top(State& state, ObjectId card) {
  auto& library = state.players[state.objects[card].owner].library;
  ObjectId* place = std::find(library.begin(), library.end(), card);
  std::rotate(place, place + 1, library.end());
}

void shuffle_library(State& state, Player player, const ObjectSet& held) {
  auto& library = state.players[player].library;
  const ObjectSet lost = library_of(state, player) - held;
  state.random.shuffle(std::span(library.begin(), library.size()));
  for (PlayerState& either : state.players) either.knows -= lost;
}

}  // namespace manamill::rules
