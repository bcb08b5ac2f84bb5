#pragma once

// A game's digest starts as its seed, takes in each choice, and last the ending.

#include <bit>
#include <cstdint>

#include "search/play/match.hpp"

namespace manamill {

/// One multiplication a decision; the game's last step scrambles the result properly.
[[nodiscard]] constexpr std::uint64_t extend_digest(std::uint64_t digest, const Choice& choice) {
  const std::uint64_t bits = std::uint64_t{kDecisionKinds[choice.kind].code} |
                             std::uint64_t{choice.player} << 8U |
                             std::uint64_t{kVerbs[choice.option.verb].code} << 16U |
                             std::uint64_t{choice.option.object} << 24U |
                             std::uint64_t{static_cast<std::uint16_t>(choice.option.value)} << 32U;
  return (std::rotl(digest, 23) ^ bits) * kGoldenGamma;
}

/// The result of a game that ends here with that outcome. `digest` has taken in its choices.
[[nodiscard]] inline GameResult close_game(const State& state, Outcome outcome,
                                           std::uint64_t digest, std::uint32_t decisions) {
  return {.outcome = outcome,
          .starter = state.starter,
          .turns = state.turn,
          .decisions = decisions,
          .digest = mix(mix(digest, kOutcomes[outcome].code), state.turn),
          .mulligans = {state.players[0].mulligans, state.players[1].mulligans},
          .opening = state.history.opening,
          .drawn = state.history.drawn,
          .fetched = state.history.fetched};
}

}  // namespace manamill
