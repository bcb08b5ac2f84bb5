#pragma once

// The opponent's visible answers: the activated abilities of their permanents.

#include <optional>

#include "search/greedy/lookahead.hpp"

namespace manamill {

struct Reply {
  Trial after;  ///< With the ability on the stack.
  Forecast forecast;
};

/// Whether the opponent has a permanent with an ability of one of those uses, paid for or not.
[[nodiscard]] bool may_reply(const Board& board, Uses uses);

/// For a trial at priority: the activation with one of those uses that leaves the player worst off,
/// if any leaves them with less than `value`. It aims at `focus` where it can. One that only helps
/// its own permanent is tried if that is `at_stake`.
[[nodiscard]] std::optional<Reply> best_reply(Lookahead& lookahead, const Trial& trial, Uses uses,
                                              Horizon horizon, Points value,
                                              const ObjectSet& at_stake,
                                              ObjectId focus = kNoObject);

}  // namespace manamill
