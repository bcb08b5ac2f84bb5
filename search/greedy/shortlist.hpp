#pragma once

#include "search/appraisal/reach.hpp"

namespace manamill {

/// What a player is trying to do with a play.
struct Intent {
  Reach reach;       ///< What all their plays together could do.
  ObjectSet doomed;  ///< The permanents that are lost if they do nothing.
  Points reserve = 0;
  ObjectId focus = kNoObject;  ///< If set, the only first target that is of interest.
  bool is_urgent = false;      ///< The game may turn on a target of little worth.
};

using Shortlist = FixedList<Option, 8>;

/// Whether the answers to such a decision are steps of a play that trials choose between.
[[nodiscard]] constexpr bool is_branching(DecisionKind kind) {
  return kind == DecisionKind::Mode || kind == DecisionKind::X || kind == DecisionKind::Target ||
         kind == DecisionKind::Cost;
}

/// The answers to a branching decision that are worth a trial, the most promising first. With none,
/// the play is not worth making.
[[nodiscard]] Shortlist shortlist(Board& board, const Decision& decision, const Intent& intent);

/// The same for the first target of an entry that is not yet announced.
[[nodiscard]] bool has_worthy_target(Board& board, const StackEntry& entry, const Intent& intent);

/// The `most` options with the highest quick scores.
[[nodiscard]] Shortlist quick_shortlist(Board& board, const Decision& decision, std::size_t most);

}  // namespace manamill
