#pragma once

// A position in words, for the terminal and for pages. What takes a View tells nothing beyond it.

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "engine/game/view.hpp"

namespace manamill::board {

/// What the players are called, by seat.
struct Names {
  std::array<std::string, kPlayers> plain{"A", "B"};
  std::array<std::string, kPlayers> possessive{"A's", "B's"};

  /// "you" and "the opponent".
  [[nodiscard]] static Names seen_by(Player me);
};

/// Such as "first main phase".
[[nodiscard]] std::string_view step_words(const View& view);

/// The line of its card that defines an ability. Empty for one that has no line of its own.
[[nodiscard]] std::string ability_text(const CardPool& pool, AbilityId id);

/// Such as "2/3": a creature's present size in play, and elsewhere the printed one. Or empty.
[[nodiscard]] std::string size_words(const View& view, ObjectId id);

/// Unspent mana, such as "{R}{R}". Or empty.
[[nodiscard]] std::string mana_words(const View& view, Player player);

/// Whether it attacks or blocks, or has been declared to.
[[nodiscard]] bool is_in_combat(const View& view, ObjectId id);

/// How a permanent differs from its card, such as "tapped", "2 damage" and "with Pacifism".
[[nodiscard]] std::vector<std::string> status_words(const View& view, ObjectId id);

/// What is on the stack, from the top, with what is being announced or resolved first.
[[nodiscard]] std::vector<std::string> stack_words(const View& view, const Names& names);

/// What the pending decision asks.
[[nodiscard]] std::string question_words(const Game& game, const Names& names);

/// As `describe`, with the players' names and with enough detail to tell options apart.
[[nodiscard]] std::string option_words(const Game& game, const Option& option, const Names& names);

}  // namespace manamill::board
