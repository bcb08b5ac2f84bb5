#include "search/appraisal/standing.hpp"

#include <gtest/gtest.h>

#include "tests/search/scene.hpp"

namespace manamill {
namespace {

const CardPool& pool_with_invented_cards() {
  static const SourceFile file{"invented.cards", R"(
card Sparking Stone
  cost: {2}
  type: Artifact
  activate {1}, {T}: deal 1 to any target

card Costly Stone
  cost: {2}
  type: Artifact
  activate {6}, {T}: deal 1 to any target

card Charging Stone
  cost: {2}
  type: Artifact
  activate {1}, {T}: place 2 charge counters on this
)"};
  static const CardPool pool = whole_pool_with({&file, 1});
  return pool;
}

Points standing_in(const Game& game) {
  static const CardHints hints(pool_with_invented_cards());
  const View view(game.state(), 0);
  Board board(hints);
  board.look_at(view);
  return standing_of(board, 0);
}

Points standing_with(const Side& side) {
  return standing_in(scene(side, {}, pool_with_invented_cards()));
}

TEST(Standing, ValuesAnAbilityByWhatItDoesAndCosts) {
  EXPECT_GT(standing_with({.board = {"Sparking Stone"}}),
            standing_with({.board = {"Costly Stone"}}));
  EXPECT_GT(standing_with({.board = {"Costly Stone"}}), standing_with({}));
}

TEST(Standing, ValuesCountersSoThatGreedyStoresThem) {
  const CardPool& pool = pool_with_invented_cards();
  Game game = scene({}, {.board = {"Plains", "Charging Stone"}}, pool);
  EXPECT_EQ(play_turns(game, *bot_named("greedy", pool), 1), Lines{"activate Charging Stone"});
}

TEST(Standing, ValuesTokensAndAttachmentsByTheBodiesThatTheyMake) {
  Game game = scene({.board = {"5 Plains", "The Hive"}}, {}, pool_with_invented_cards());
  const Points before = standing_in(game);
  game.choose(1);
  while (!game.view().stack().empty()) game.choose(0);
  EXPECT_GT(standing_in(game), before);

  const Points bears = standing_with({.board = {"Grizzly Bears"}});
  EXPECT_GT(standing_with({.board = {"Grizzly Bears", "Giant Strength"}}), bears);
  EXPECT_LT(standing_with({.board = {"Grizzly Bears", "Pacifism"}}), bears);
}

TEST(Standing, ValuesACardThatCanBeUsedFromTheGraveyard) {
  EXPECT_GT(standing_with({.graveyard = {"Hammer of Bogardan"}}),
            standing_with({.graveyard = {"Shock"}}));
  EXPECT_EQ(standing_with({.graveyard = {"Shock"}}), standing_with({}));
}

}  // namespace
}  // namespace manamill
