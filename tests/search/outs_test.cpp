// The search plays for the chance to win, and the evaluator's parts mean what they are called.

#include <gmock/gmock.h>

#include "engine/library/card_library.hpp"
#include "search/mcts/evaluate.hpp"
#include "tests/search/scene.hpp"

namespace manamill {
namespace {

/// Of 60 shuffles of the position, how many `bot` wins as A against greedy.
int wins_in_shuffles(const Game& position, const char* bot) {
  const std::array bots{bot_named(bot), bot_named("greedy")};
  Random random(1);
  int wins = 0;
  for (int shuffle = 0; shuffle < 60; ++shuffle) {
    Game game = position.view().sample(random);
    while (!game.over()) game.choose(bots[game.decision().player]->choose(game.view()));
    wins += game.winner() == Player{0} ? 1 : 0;
  }
  return wins;
}

TEST(Outs, BurnGoesToTheFaceWhenOnlyADrawnSpellCanWin) {
  const Game game = scene({.life = 12,
                           .board = {"4 Mountain"},
                           .hand = {"Shock"},
                           .library = {"10 Lightning Blast", "20 Mountain"},
                           .padding = 0},
                          {.life = 6, .board = {"Grizzly Bears", "2 Air Elemental"}});
  EXPECT_EQ(wins_in_shuffles(game, "greedy"), 0);
  EXPECT_GE(wins_in_shuffles(game, "mcts"), 14);
}

TEST(Outs, ManaGoesToBurnInsteadOfACreatureThatComesTooLate) {
  const Game game = scene({.life = 10,
                           .board = {"4 Mountain"},
                           .hand = {"Lightning Blast", "Balduvian Barbarians"},
                           .library = {"10 Lightning Blast", "20 Mountain"},
                           .padding = 0},
                          {.life = 8, .board = {"Archangel"}});
  EXPECT_EQ(wins_in_shuffles(game, "greedy"), 0);
  EXPECT_GE(wins_in_shuffles(game, "mcts"), 14);
}

Evaluation prospects_of(const Side& side, int their_life = kStartingLife) {
  static const CardHints hints(built_in_pool());
  const Game game = scene(side, {.life = their_life, .board = {"Wall of Swords"}});
  const View view = game.view();
  Board board(hints);
  board.look_at(view);
  return evaluate_player(board, 0);
}

TEST(Evaluate, CreditsEachThingToItsPart) {
  const Evaluation bear = prospects_of({.board = {"Grizzly Bears"}});
  EXPECT_GT(bear.impact, prospects_of({}).impact);
  EXPECT_GT(bear.threat, prospects_of({}).threat);
  EXPECT_EQ(bear.synergy, 0);

  const Evaluation strong = prospects_of({.board = {"Grizzly Bears", "Giant Strength"}});
  EXPECT_EQ(strong.impact, bear.impact);
  EXPECT_GT(strong.synergy, 0);
  EXPECT_LT(prospects_of({.board = {"Grizzly Bears", "Pacifism"}}).synergy, 0);

  const auto potential = [](const char* library) {
    return prospects_of({.board = {"5 Mountain"}, .library = {library}, .padding = 0}, 4).potential;
  };
  EXPECT_GT(potential("20 Lightning Blast"), potential("20 Island"));
  EXPECT_EQ(potential("20 Shock"), potential("20 Island"));
  EXPECT_GT(potential("20 Island"), potential("2 Island"));
}

}  // namespace
}  // namespace manamill
