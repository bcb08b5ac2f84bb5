#pragma once

#include <algorithm>
#include <stdexcept>

#include "engine/game/describe.hpp"
#include "tests/search/scene.hpp"

namespace manamill::learning {

/// Passes or declines until the play is offered, and gives its place among the options.
inline std::size_t wait_for(Game& game, const std::string& play) {
  while (!game.over()) {
    const auto& options = game.decision().options;
    const auto* wanted = std::ranges::find(
        options, play, [&](const Option& option) { return describe(game, option); });
    if (wanted != options.end()) return static_cast<std::size_t>(wanted - options.begin());
    game.choose(game.find({Verb::No}).value_or(0));
  }
  throw std::invalid_argument("never offered: " + play);
}

inline void make_plays(Game& game, const Lines& plays) {
  for (const std::string& play : plays) game.choose(wait_for(game, play));
}

}  // namespace manamill::learning
