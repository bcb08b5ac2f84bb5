#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/game/position.hpp"
#include "engine/library/card_library.hpp"
#include "search/play/bot.hpp"

namespace manamill {

using Lines = std::vector<std::string>;

/// One player's cards. A line is "[COUNT] NAME", perhaps after "tapped ". An Aura on the
/// battlefield enchants the card listed before it. Thirty Plains lie under the library.
struct Side {
  int life = kStartingLife;
  Lines board{};
  Lines hand{};
  Lines graveyard{};
  Lines library{};
  int padding = 30;
};

/// A position in the first main phase of seat 0, whose player is called A; the other is B.
[[nodiscard]] Game scene(const Side& a, const Side& b, const CardPool& pool = built_in_pool());

[[nodiscard]] std::unique_ptr<Bot> bot_named(std::string_view spec,
                                             const CardPool& pool = built_in_pool());

/// Plays that many turns, and returns what the bot in `seat` did beside passing and declining. The
/// other player makes the plays of `script` as soon as each is offered, and otherwise does nothing.
[[nodiscard]] Lines play_turns(Game& game, Bot& bot, Player seat, Lines script = {}, int turns = 1);

/// What greedy does in A's turn, as A or as B.
[[nodiscard]] Lines greedy_as_a(const Side& a, const Side& b, Lines script = {});
[[nodiscard]] Lines greedy_as_b(const Side& a, const Side& b, Lines script);

/// Two-colour decks that between them hold every card of the pool.
[[nodiscard]] std::vector<Deck> decks_of_all_cards(const CardPool& pool, std::uint64_t seed);

}  // namespace manamill
