// Op::Put: moving objects to a place, and ordering those that go into a library.

#include <algorithm>

#include "engine/effects/actions.hpp"
#include "engine/effects/performing.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

void note_fetched(State& state, const ObjectSet& cards) {
  for (const ObjectId id : cards) {
    if (state.objects[id].zone == Zone::Library) state.history.fetched.add(id);
  }
}

void put_into_play(State& state, Frame& frame, const Instruction& put, Player player) {
  ObjectSet entered;
  for (const ObjectId id : frame.work) {
    const Player controller = put.has(flag::kForOwner) ? state.objects[id].owner : player;
    if (put_on_battlefield(state, id, {controller, put.has(flag::kTapped)})) entered.add(id);
  }
  announce_arrivals(state, entered);
  frame.chosen = entered;
}

/// Leaves in Frame::work the cards that have yet to be put in order.
void put_into_library(State& state, Frame& frame, Place place, Player player) {
  PlayerState& watcher = state.players[other(player)];
  const ObjectSet hand = state.players[player].hand;
  move(state, frame.work, place);
  frame.work -= state.gone;
  frame.chosen -= frame.work;

  // The other player saw neither which cards left a hand nor their order.
  if ((frame.work & hand).any() && !has_effect_on(state, Op::OpenHand, player))
    watcher.knows -= hand;
  if (place == Place::Library || frame.work.size() < 2) {
    frame.work.clear();
    return;
  }
  watcher.knows -= frame.work;
  state.players[player].knows |= frame.work;
}

/// The unordered cards lie together, so the next one changes places with the topmost of them.
bool order_cards(State& state, Frame& frame, Player player) {
  while (frame.work.size() > 1) {
    const std::optional<ObjectId> card =
        ask_object(state, player, DecisionKind::Order, frame.entry.source, frame.work);
    if (!card) return false;
    auto& library = state.players[state.objects[*card].owner].library;
    ObjectId* topmost = library.end() - 1;
    while (!frame.work.has(*topmost)) --topmost;
    std::iter_swap(topmost, std::find(library.begin(), library.end(), *card));
    frame.work.remove(*card);
  }
  return true;
}

}  // namespace

bool put_objects(State& state, Frame& frame, const Instruction& instruction, Player player) {
  if (frame.stage == 0) {
    frame.work = objects_for(state, frame, instruction, player);
    Place place = instruction.place;
    if (place == Place::TopOrBottom && frame.work.any()) {
      const std::optional<int> side =
          ask_number(state, player, DecisionKind::Side, frame.entry.source, 0, 1);
      if (!side) return false;
      place = *side == 0 ? Place::Top : Place::Bottom;
    }
    set_that_many(frame, frame.work.size());
    if (place == Place::Battlefield) {
      put_into_play(state, frame, instruction, player);
      return true;
    }
    if (!is_in_library(place)) {
      if (place == Place::Hand) note_fetched(state, frame.work);
      move(state, frame.work, place);
      return true;
    }
    put_into_library(state, frame, place, player);
    frame.stage = 1;
  }
  return order_cards(state, frame, player);
}

}  // namespace manamill::rules
