#pragma once

// An object that changes zones becomes a new object (rule 400.7), though its card keeps its id.
// Whatever referred to the old one is pointed at a copy in Zone::Gone, which is no legal target,
// takes no action, and answers with last known information (rule 608.2h).

#include "engine/state/state.hpp"

namespace manamill::rules {

/// A quick test that is false when nothing can be referring to any object.
[[nodiscard]] inline bool has_references(const State& state) {
  return !state.effects.empty() || !state.stack.empty() || !state.damage.empty() ||
         state.frame.active || state.draw_frame.active;
}

/// Whether a spell, an ability, pending damage or an effect that has resolved names the object.
[[nodiscard]] bool is_referred_to(const State& state, ObjectId id);

/// Call just before the object moves to `destination`.
void sever_references(State& state, ObjectId id, Zone destination);

/// The objects that a resolving ability can act on. Those that are gone are left out, but for cards
/// that it moved itself or that it triggered on moving, which it can find (rules 400.7e and j).
[[nodiscard]] ObjectSet follow_moves(const State& state, const Frame& frame,
                                     const ObjectSet& objects);

/// Takes a spare id; or caps the game and gives kNoObject.
[[nodiscard]] ObjectId take_spare_id(State& state);

/// Frees the ids in Zone::Gone that nothing refers to any more.
void release_gone(State& state);

}  // namespace manamill::rules
