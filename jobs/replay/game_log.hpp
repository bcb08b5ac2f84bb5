#pragma once

#include <string>

#include "engine/game/game.hpp"

namespace manamill {

/// A game in words: its turns, its choices other than passes, and the changes of life and zone that
/// comparing states shows. It hides nothing.
class GameLog {
 public:
  /// Adds one step of the game.
  void add(const Game& before, const Option& taken, const Game& after);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  void add_line(const State& when, const std::string& line);
  void add_hands(const State& state);
  void add_moves(const State& before, const State& after);
  void add_ending(const Game& game);

  std::string text_;
  std::string labelled_;  ///< The step that the latest label named, in this turn.
};

}  // namespace manamill
