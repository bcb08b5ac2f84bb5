#include "engine/game/position.hpp"

#include <fmt/format.h>

#include "engine/core/error.hpp"
#include "engine/flow/flow.hpp"
#include "engine/flow/priority.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/zones.hpp"

namespace manamill {
namespace {

/// Late enough that the first turn's rules don't apply.
constexpr std::uint16_t kPositionTurn = 5;

void require_possible(const CardPool& pool, const Position& position) {
  std::array<std::size_t, kPlayers> counts{};
  for (const Position::Placement& placement : position.cards) {
    if (placement.owner >= kPlayers || placement.card >= pool.size() ||
        pool.is_token(placement.card) || placement.zone == Zone::Gone ||
        placement.zone == Zone::Stack) {
      throw Error::fault("a position places cards of seat 0 or 1, off the stack");
    }
    if (++counts[placement.owner] > kMaxDeckSize) {
      throw Error::bad_input(fmt::format("a player has at most {} cards", kMaxDeckSize));
    }
    const Card& card = pool.card(placement.card);
    const std::string& name = pool.name(placement.card);
    const bool in_play = placement.zone == Zone::Battlefield;
    if (in_play && !has_any(card.traits, trait::kPermanentTypes)) {
      throw Error::bad_input(fmt::format("{} can't be on the battlefield", name));
    }
    if (placement.on && !(in_play && card.is_aura)) {
      throw Error::bad_input(fmt::format("{} is not an Aura on the battlefield", name));
    }
    if (in_play && card.is_aura &&
        (!placement.on || *placement.on >= position.cards.size() ||
         position.cards[*placement.on].zone != Zone::Battlefield)) {
      throw Error::bad_input(fmt::format("{} must be on a permanent", name));
    }
  }
}

void place(State& state, ObjectId id, const Position::Placement& placement) {
  if (placement.zone == Zone::Battlefield) {
    const ObjectId host = placement.on ? Position::id_of(*placement.on) : kNoObject;
    rules::put_on_battlefield(state, id, {placement.owner, placement.tapped, host});
    rules::add_static_effects(state, id);
  } else if (placement.zone == Zone::Library || placement.zone == Zone::Hand) {
    rules::deposit(state, id, placement.zone == Zone::Hand ? Place::Hand : Place::Bottom);
  } else {
    rules::deposit(state, id, placement.zone == Zone::Exile ? Place::Exile : Place::Graveyard);
  }
}

}  // namespace

Game start_from(const CardPool& pool, const Position& position, std::uint64_t seed,
                const GameOptions& options) {
  require_possible(pool, position);
  State state;
  rules::prepare(state, pool, seed, options);
  for (const Position::Placement& placement : position.cards) {
    rules::add_card(state, placement.card, placement.owner);
  }
  ObjectSet sick;
  for (std::size_t index = 0; index < position.cards.size(); ++index) {
    place(state, Position::id_of(index), position.cards[index]);
    sick.set(Position::id_of(index), position.cards[index].sick);
  }
  state.stale = state.battlefield();
  rules::recompute(state);
  rules::show_open_hands(state);
  state.sick = sick & state.battlefield();
  for (Player player = 0; player < kPlayers; ++player) {
    state.players[player].life = position.life[player];
    state.players[player].kept_hand = true;
  }
  state.turn = kPositionTurn;
  state.step = Step::Main1;
  state.combats_left = 1;
  rules::give_priority(state, 0);
  rules::advance(state);
  return Game(state);
}

}  // namespace manamill
