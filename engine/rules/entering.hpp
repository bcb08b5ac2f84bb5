#pragma once

// Entering the battlefield (rules 603.6a and 614.12).

#include "engine/state/state.hpp"

namespace manamill::rules {

struct Arrival {
  Player controller = 0;
  bool tapped = false;
  ObjectId host = kNoObject;  ///< For an Aura; without one, its controller chooses (rule 303.4f).
};

/// Puts a card or a new token on the battlefield, unless it can't go there. Follow it with
/// `announce_arrivals`, once for all that enter together.
bool put_on_battlefield(State& state, ObjectId id, const Arrival& arrival);

/// Starts the permanents' static abilities, taps those that enter tapped, and raises triggers.
/// Those with a choice to make as they enter wait for it.
void announce_arrivals(State& state, ObjectSet permanents);

inline void enter_battlefield(State& state, ObjectId id, const Arrival& arrival) {
  if (put_on_battlefield(state, id, arrival)) announce_arrivals(state, ObjectSet::of(id));
}

/// Task::EnterChoice.
bool choose_on_entering(State& state);

/// Whether the Aura's "enchant" ability allows that host.
[[nodiscard]] bool can_enchant(const State& state, ObjectId aura, Player controller, ObjectId host);

}  // namespace manamill::rules
