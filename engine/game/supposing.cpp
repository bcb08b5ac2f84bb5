#include "engine/game/supposing.hpp"

#include "engine/core/error.hpp"
#include "engine/flow/flow.hpp"
#include "engine/rules/zones.hpp"

namespace manamill {

ObjectSet unknown_cards(const View& view) {
  const ObjectSet unseen = view.unseen(view.opponent());
  for (const Option& option : view.decision().options) {
    if (unseen.has(option.object)) return {};
  }
  return unseen;
}

Game with_other_cards(const Game& game, const ObjectSet& ids, std::span<const CardId> cards) {
  if (static_cast<std::size_t>(ids.size()) != cards.size()) {
    throw Error::fault("each card that is replaced needs one other");
  }
  State state = game.state();
  auto next = cards.begin();
  for (const ObjectId id : ids) rules::reprint(state, id, *next++);
  for (PlayerState& player : state.players) player.known_options.clear();
  return Game(state);
}

Game asked_again(const Game& game, const GameOptions& options) {
  if (game.over() || game.decision().kind != DecisionKind::Priority) {
    throw Error::fault("only a decision at priority can be asked again");
  }
  State state = game.state();
  state.options = options;
  for (PlayerState& player : state.players) player.known_options.clear();
  rules::advance(state);
  return Game(state);
}

}  // namespace manamill
