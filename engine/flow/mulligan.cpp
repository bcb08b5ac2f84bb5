#include "engine/flow/mulligan.hpp"

#include "engine/flow/turn.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/drawing.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

bool decide_on_hand(State& state, Player player) {
  PlayerState& own = state.players[player];
  if (!own.kept_hand) {
    const std::optional<bool> again =
        ask_whether(state, player, DecisionKind::Mulligan, kNoObject, own.mulligans < kHandSize);
    if (!again) return false;
    own.kept_hand = !*again;
    if (*again) {
      ++own.mulligans;
      deal_hand(state, player);
      return true;
    }
  }
  while (own.hand.size() > kHandSize - own.mulligans) {
    const std::optional<ObjectId> card =
        ask_object(state, player, DecisionKind::Bottom, kNoObject, own.hand);
    if (!card) return false;
    move(state, ObjectSet::of(*card), Place::Bottom);
  }
  return true;
}

/// The seven cards that the player kept, of which one for each mulligan is now on the bottom.
ObjectSet kept_cards(const PlayerState& player) {
  ObjectSet cards = player.hand;
  for (std::size_t place = 0; place < player.mulligans; ++place) cards.add(player.library[place]);
  return cards;
}

}  // namespace

void deal_hand(State& state, Player player) {
  move(state, state.players[player].hand, Place::Top);
  shuffle_library(state, player);
  draw_cards(state, player, kHandSize);
}

bool take_mulligans(State& state) {
  // The players take turns, starting with the one who will play first.
  do {
    if (!decide_on_hand(state, state.priority)) return false;
    state.priority = other(state.priority);
  } while (!state.players[0].kept_hand || !state.players[1].kept_hand);
  state.history = {.opening = kept_cards(state.players[0]) | kept_cards(state.players[1])};
  begin_turn(state);
  return true;
}

}  // namespace manamill::rules
