#pragma once

#include <string>
#include <vector>

#include "engine/game/game.hpp"

namespace manamill {

/// A game in words: its turns, its choices other than passes, and the changes of life and zone that
/// comparing states shows. It hides nothing.
class GameLog {
 public:
  struct Line {
    std::string step;  ///< Empty for a heading.
    std::string text;
  };

  /// Adds one step of the game.
  void add(const Game& before, const Option& taken, const Game& after);
  /// Ends the log of a game that a person has conceded or left.
  void add_early_ending(const Game& game, Outcome recorded);

  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
  [[nodiscard]] std::string text() const;

 private:
  void add_line(const State& when, const std::string& line);
  void add_hands(const State& state);
  void add_moves(const State& before, const State& after);
  void add_ending(const Game& game, const std::string& ending);

  std::vector<Line> lines_;
};

}  // namespace manamill
