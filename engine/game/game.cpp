#include "engine/game/game.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/error.hpp"
#include "engine/flow/flow.hpp"
#include "engine/flow/mulligan.hpp"
#include "engine/rules/zones.hpp"

namespace manamill {

Game::Game(const CardPool& pool, const Deck& first_seat, const Deck& second_seat,
           std::uint64_t seed, Player starter, const GameOptions& options) {
  if (starter >= kPlayers) throw Error::fault("the starter is seat 0 or seat 1");
  rules::prepare(state_, pool, seed, options);
  for (Player player = 0; player < kPlayers; ++player) {
    const Deck& deck = player == 0 ? first_seat : second_seat;
    require_playable(deck);
    for (const CardId card : deck.cards) {
      if (card >= pool.size() || pool.is_token(card)) {
        throw Error::fault(fmt::format("deck '{}' holds an id that is no card's", deck.name));
      }
      rules::deposit(state_, rules::add_card(state_, card, player), Place::Top);
    }
    rules::deal_hand(state_, player);
  }
  state_.starter = state_.active = state_.priority = starter;
  rules::advance(state_);
}

void Game::choose(std::size_t index) {
  const auto& options = state_.decision.options;
  if (index >= options.size()) {
    throw Error::fault(
        fmt::format("option {} was chosen, but there are {}", index, options.size()));
  }
  state_.answer = options[index];
  state_.answered = true;
  rules::advance(state_);
}

std::optional<std::size_t> Game::find(const Option& option) const {
  const auto& options = state_.decision.options;
  const Option* found = std::find(options.begin(), options.end(), option);
  if (found == options.end()) return std::nullopt;
  return found - options.begin();
}

}  // namespace manamill
