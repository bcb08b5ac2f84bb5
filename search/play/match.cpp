#include "search/play/match.hpp"

#include "engine/core/abandonment.hpp"
#include "search/play/digest.hpp"

namespace manamill {

GameResult play_game(const Match& match, std::uint64_t index, std::vector<Choice>* choices) {
  const GameSeeds seeds = seeds_for(match.seed, index);
  Game game(*match.pool, *match.decks[0], *match.decks[1], seeds.game, seeds.starter,
            match.options);
  for (Player seat = 0; seat < kPlayers; ++seat) match.bots[seat]->start_game(seeds.bots[seat]);
  if (choices) choices->clear();

  std::uint64_t digest = seeds.game;
  std::uint32_t decisions = 0;
  while (!game.over()) {
    throw_if_abandoned();
    const Decision& decision = game.decision();
    const std::size_t picked = match.bots[decision.player]->choose(game.view());
    const Choice choice{decision.kind, decision.player, decision.options[picked],
                        game.state().turn};
    digest = extend_digest(digest, choice);
    ++decisions;
    if (choices) choices->push_back(choice);
    game.choose(picked);
  }
  return close_game(game.state(), game.outcome(), digest, decisions);
}

}  // namespace manamill
