#pragma once

#include <compare>
#include <map>
#include <optional>
#include <vector>

#include "engine/game/view.hpp"

namespace manamill {

/// All that a book tells apart in a hand of seven cards.
struct HandKind {
  static constexpr int kMostPlays = 3;

  int mulligans = 0;    ///< Taken so far.
  bool starts = false;  ///< The player will have the first turn.
  int lands = 0;
  /// Spells of the lands' colours that cost at most one more than the lands, up to kMostPlays.
  int plays = 0;

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): in the compiler's own code.
  friend auto operator<=>(const HandKind&, const HandKind&) = default;
};

/// Of the player who must keep or mulligan.
[[nodiscard]] HandKind kind_of_hand(const View& view);

/// Keep-or-mulligan tables, one for each of some decks.
class OpeningBook {
 public:
  /// Whether to keep. A kind that it lacks is left to the bot.
  using Advice = std::map<HandKind, bool>;

  /// False, and nothing is added, if those cards have a table already.
  [[nodiscard]] bool add(std::vector<CardId> deck, Advice advice);

  /// The table for those cards in any order, or null.
  [[nodiscard]] const Advice* find(std::vector<CardId> deck) const;

  /// Whether to keep at the view's Mulligan decision, if the book has that deck and that hand.
  [[nodiscard]] std::optional<bool> keeps(const View& view) const;

 private:
  std::map<std::vector<CardId>, Advice> tables_;  ///< By sorted cards.
};

}  // namespace manamill
