#include "search/play/match.hpp"

namespace manamill {
namespace {

/// One multiplication a decision; the game's last step scrambles the result properly.
constexpr std::uint64_t extend_digest(std::uint64_t digest, const Choice& choice) {
  const std::uint64_t bits = std::uint64_t{static_cast<std::uint8_t>(choice.kind)} |
                             std::uint64_t{choice.player} << 8U |
                             std::uint64_t{static_cast<std::uint8_t>(choice.option.verb)} << 16U |
                             std::uint64_t{choice.option.object} << 24U |
                             std::uint64_t{static_cast<std::uint16_t>(choice.option.value)} << 32U;
  return (std::rotl(digest, 23) ^ bits) * kGoldenGamma;
}

}  // namespace

GameResult play_game(const Match& match, std::uint64_t index, std::vector<Choice>* choices) {
  const GameSeeds seeds = seeds_for(match.seed, index);
  Game game(*match.pool, *match.decks[0], *match.decks[1], seeds.game, seeds.starter,
            match.options);
  for (Player seat = 0; seat < kPlayers; ++seat) match.bots[seat]->start_game(seeds.bots[seat]);
  if (choices) choices->clear();

  std::uint64_t digest = seeds.game;
  std::uint32_t decisions = 0;
  while (!game.over()) {
    const Decision& decision = game.decision();
    const std::size_t picked = match.bots[decision.player]->choose(game.view());
    const Choice choice{decision.kind, decision.player, decision.options[picked],
                        game.state().turn};
    digest = extend_digest(digest, choice);
    ++decisions;
    if (choices) choices->push_back(choice);
    game.choose(picked);
  }

  const auto turns = static_cast<std::uint16_t>(game.turn());
  digest = mix(mix(digest, static_cast<std::uint64_t>(game.outcome())), turns);
  const State& state = game.state();
  return {.outcome = game.outcome(),
          .starter = seeds.starter,
          .turns = turns,
          .decisions = decisions,
          .digest = digest,
          .mulligans = {state.players[0].mulligans, state.players[1].mulligans},
          .opening = state.history.opening,
          .drawn = state.history.drawn,
          .fetched = state.history.fetched};
}

}  // namespace manamill
