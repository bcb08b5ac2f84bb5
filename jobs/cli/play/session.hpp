#pragma once

#include <optional>
#include <string>

#include "jobs/cli/play/console.hpp"
#include "jobs/cli/play/menu.hpp"
#include "jobs/viewing/replay/interactive_game.hpp"

namespace manamill::playing {

/// The dialogue of one game. Its arguments must outlive it.
class Session {
 public:
  Session(InteractiveGame& played, Console& console, const CardLibrary& library)
      : played_(&played), console_(&console), library_(&library) {}

  /// Plays until the game ends or the person leaves, and saves it.
  void run();

 private:
  /// The answer that goes without asking, if there is one.
  [[nodiscard]] std::optional<std::size_t> standing_answer();
  /// Asks until the game has moved on, or the person has left.
  void consult();
  /// Throws Error for a line that makes no sense here.
  void obey(const std::string& line, const Menu& menu);
  /// Whether the line was a request that leaves the decision open.
  [[nodiscard]] bool inform(const std::string& line, const Menu& menu);
  void answer_for_all(bool attack);
  void choose(std::size_t option);

  InteractiveGame* played_;
  Console* console_;
  const CardLibrary* library_;
  bool left_ = false;
  bool stops_everywhere_ = false;
  int turn_passed_ = -1;  ///< The turn in which `done` was last said.
  /// What `all` or `none` has said for the rest of a declaration.
  std::optional<Verb> answer_for_rest_;
  DecisionKind asked_ = DecisionKind::Count;  ///< What the present run of questions is about.
  std::string shown_board_;
};

}  // namespace manamill::playing
