#include "engine/game/sampler.hpp"

#include <span>

#include "engine/effects/actions.hpp"

namespace manamill {

UnseenCards::UnseenCards(const View& view, State& copy)
    : cards_{view.unseen(0), view.unseen(1)}, rival_(view.opponent()) {
  for (Player owner = 0; owner < kPlayers; ++owner) take_up(copy, owner, cards_[owner]);
  copy.history = {};

  // A search is the one choice among unseen cards, and those stay in their library.
  const InstructionId current = view.current_instruction();
  if (current != kNoInstruction && rules::is_search(copy, view.pool().instruction(current)) &&
      copy.decision.kind == DecisionKind::Choose) {
    return;
  }
  for (Frame* frame : {&copy.frame, &copy.draw_frame}) {
    for (ObjectSet* set :
         {&frame->chosen, &frame->seen, &frame->marked, &frame->moved, &frame->work}) {
      *set -= cards_[0] | cards_[1];
    }
  }
}

void UnseenCards::take_up(State& state, Player owner, const ObjectSet& unseen) {
  PlayerState& player = state.players[owner];
  ObjectSet& rival_knows = state.players[rival_].knows;
  Deal& deal = deals_[owner];
  for (const ObjectId id : unseen) deal.cards.push_back(id);
  for (const ObjectId id : (unseen & player.hand)) state.objects[id].zone = Zone::Library;
  for (std::size_t place = 0; place < player.library.size(); ++place) {
    const ObjectId id = player.library[place];
    if (!unseen.has(id)) continue;
    deal.places.push_back(static_cast<std::uint8_t>(place));
    if (rival_knows.has(id)) deal.known_to_rival.push_back(deal.places.back());
  }
  player.hand -= unseen;
  player.known_options.clear();
  rival_knows -= unseen;
}

void UnseenCards::deal_to(State& state, Player owner, Random& random) const {
  const Deal& deal = deals_[owner];
  auto cards = deal.cards;
  random.shuffle(std::span(cards.begin(), cards.size()));

  PlayerState& player = state.players[owner];
  ObjectSet& rival_knows = state.players[rival_].knows;
  const ObjectId* next = cards.begin();
  for (; next != cards.end() - deal.places.size(); ++next) {
    player.hand.add(*next);
    rival_knows.add(*next);
    state.objects[*next].zone = Zone::Hand;
  }
  for (const std::uint8_t place : deal.places) player.library[place] = *next++;
  for (const std::uint8_t place : deal.known_to_rival) rival_knows.add(player.library[place]);
}

void UnseenCards::deal(State& state, Random& random) const {
  for (Player owner = 0; owner < kPlayers; ++owner) deal_to(state, owner, random);
  state.random = Random(random.next());
}

Game Sampler::sample(Random& random) const {
  Game game(undealt_);
  unseen_.deal(game.state_, random);
  return game;
}

Game View::sample(Random& random) const {
  return Sampler(*this).sample(random);
}

}  // namespace manamill
