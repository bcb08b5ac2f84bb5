#pragma once

// Rule 400: moving objects between zones.

#include "engine/state/state.hpp"

namespace manamill::rules {

/// Adds a card to the game, in no zone yet.
ObjectId add_card(State& state, CardId card, Player owner);

/// Makes the object that card, as printed. It is in a hand, a library or no zone.
void reprint(State& state, ObjectId id, CardId card);

/// Moves the objects at once to a place other than the battlefield, applying replacement effects
/// and raising what leaving triggers. Objects in Zone::Gone are ignored.
void move(State& state, const ObjectSet& objects, Place place);

/// Rule 701.8. Returns how many permanents were destroyed.
int destroy(State& state, const ObjectSet& objects, bool can_regenerate);

/// Takes the object out of its zone, and makes it a new object in `zone`, which it is the caller's
/// job to add it to. Nothing is replaced and nothing triggers.
void uproot(State& state, ObjectId id, Zone zone);

/// The last step of `move`, for a card that is in no zone's list.
void deposit(State& state, ObjectId id, Place place);

/// Task::Divert: the affected player picks among replacements of a move (rule 616.1).
bool choose_diversion(State& state);

/// Rule 701.24. Nobody loses track of the cards in `held`, which are about to be put in a place.
void shuffle_library(State& state, Player player, const ObjectSet& held = {});
/// Moves a card within its library, unseen.
void lift_to_top(State& state, ObjectId card);

inline void reveal(State& state, const ObjectSet& cards) {
  for (PlayerState& player : state.players) player.knows |= cards;
}

/// Reveals the hands that an effect keeps open.
void show_open_hands(State& state);

}  // namespace manamill::rules
