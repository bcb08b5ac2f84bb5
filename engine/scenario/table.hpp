#pragma once

#include <array>

#include "engine/scenario/scenario.hpp"

namespace manamill::scenario {

/// Whether the reference names that object. An id follows its card into last known information.
[[nodiscard]] bool names(const State& state, const Reference& reference, ObjectId id);

/// A game, and the answers that its players have queued. Copying it makes an attempt undoable.
struct Table {
  [[nodiscard]] const State& state() const { return game.state(); }
  [[nodiscard]] bool asks(DecisionKind kind) const {
    return !game.over() && game.decision().kind == kind;
  }

  /// Takes the first queued answer that names an option; or else declines, or takes the first.
  void answer_one();
  /// Answers until a player has priority, or must declare for `combat`, or the game is over.
  void answer_until(DecisionKind combat = DecisionKind::Priority);
  /// The player with priority passes, and what follows is answered.
  void pass(DecisionKind combat = DecisionKind::Priority);

  Game game;
  std::array<std::vector<Answer>, kPlayers> answers;
};

// Each gives the table after the whole action, or nothing if the engine offers no way to do it.
[[nodiscard]] std::optional<Table> try_play(const Table& table, const Play& play);
[[nodiscard]] std::optional<Table> try_declaration(const Table& table,
                                                   const Declaration& declaration);

/// What is wrong, or "".
[[nodiscard]] std::string verify(const State& state, const Check& check);

}  // namespace manamill::scenario
