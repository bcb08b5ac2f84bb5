#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/game/view.hpp"

namespace manamill {

/// A player. One bot plays one seat of one game at a time, on one thread, and may be reused.
class Bot {
 public:
  Bot() = default;
  Bot(const Bot&) = delete;
  Bot& operator=(const Bot&) = delete;
  Bot(Bot&&) = delete;
  Bot& operator=(Bot&&) = delete;
  virtual ~Bot() = default;

  /// Forgets any earlier game. From here on its choices depend only on `seed` and the views given.
  virtual void start_game(std::uint64_t seed) = 0;

  /// An index into `view.decision().options`.
  [[nodiscard]] virtual std::size_t choose(const View& view) = 0;
};

/// Whether a turn has had so many plays and resolutions that a bot with priority should take itself
/// to be in a loop, and pass.
[[nodiscard]] inline bool is_in_loop(const View& view) {
  constexpr std::uint32_t kMostActions = 120;
  return view.actions() > kMostActions;
}

/// Whether a bot should take option 0, which passes, without thinking.
[[nodiscard]] inline bool must_pass(const View& view) {
  return view.decision().kind == DecisionKind::Priority && is_in_loop(view);
}

}  // namespace manamill
