#include <gmock/gmock.h>

#include "tests/search/scene.hpp"

namespace manamill {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

TEST(GreedyAttack, GoesInWhereNothingBlocksWell) {
  EXPECT_EQ(greedy_as_a({.board = {"Grizzly Bears"}}, {}), Lines{"attack with Grizzly Bears"});
  EXPECT_EQ(greedy_as_a({.board = {"Grizzly Bears", "Wind Drake"}}, {.board = {"Trained Armodon"}}),
            Lines{"attack with Wind Drake"});
  EXPECT_EQ(greedy_as_a({.board = {"Bog Wraith"}}, {.board = {"Swamp", "Wall of Swords"}}),
            Lines{"attack with Bog Wraith"});
}

TEST(GreedyAttack, RespectsFirstStrikeRegenerationAndDoubleBlocks) {
  EXPECT_THAT(greedy_as_a({.board = {"Grizzly Bears"}}, {.board = {"Longbow Archer"}}), IsEmpty());
  EXPECT_THAT(greedy_as_a({.board = {"Python"}}, {.board = {"Forest", "River Boa"}}), IsEmpty());
  EXPECT_THAT(greedy_as_a({.board = {"Trained Armodon"}}, {.board = {"2 Giant Spider"}}),
              IsEmpty());
}

TEST(GreedyAttack, KeepsABlockerHomeAgainstALethalCounterattack) {
  const Side them{.board = {"tapped Fire Elemental"}};
  EXPECT_THAT(greedy_as_a({.life = 5, .board = {"Grizzly Bears"}}, them), IsEmpty());
  EXPECT_EQ(greedy_as_a({.life = 20, .board = {"Grizzly Bears"}}, them),
            Lines{"attack with Grizzly Bears"});
}

TEST(GreedyAttack, GoesAllInOnlyWhenThatWins) {
  const Side me{.life = 3, .board = {"3 Grizzly Bears"}};
  EXPECT_EQ(greedy_as_a(me, {.life = 4, .board = {"Fire Elemental"}}).size(), 3U);
  EXPECT_LT(greedy_as_a(me, {.life = 12, .board = {"Fire Elemental"}}).size(), 3U);
}

TEST(GreedyAttack, CountsTheBoostsInItsHandTowardsAKill) {
  Game game = scene({.board = {"2 Forest", "2 Grizzly Bears"}, .hand = {"2 Giant Growth"}},
                    {.life = 8, .board = {"Fire Elemental"}});
  static_cast<void>(
      play_turns(game, *bot_named("greedy"), 0, {"block Grizzly Bears with Fire Elemental"}));
  EXPECT_EQ(game.winner(), Player{0});
}

TEST(GreedyAttack, SpendsDamageOnTheBestBlockers) {
  Game game = scene({.board = {"Scaled Wurm"}},
                    {.board = {"Glacial Wall", "2 Mountain Goat", "Wind Drake"}});
  const Lines done =
      play_turns(game, *bot_named("greedy"), 0,
                 {"block Scaled Wurm with Glacial Wall", "block Scaled Wurm with Mountain Goat",
                  "block Scaled Wurm with Wind Drake"});
  EXPECT_THAT(done, Contains("assign 1 damage from Scaled Wurm to Wind Drake").Times(2));
  EXPECT_EQ(game.view().graveyard(1).size(), 2);
}

TEST(GreedyBlock, TakesFreeKillsAndSafeBlocks) {
  EXPECT_THAT(greedy_as_b({.board = {"Grizzly Bears", "Fire Elemental"}},
                          {.board = {"Glacial Wall", "Trained Armodon"}},
                          {"attack with Grizzly Bears", "attack with Fire Elemental"}),
              UnorderedElementsAre("block Fire Elemental with Glacial Wall",
                                   "block Grizzly Bears with Trained Armodon"));
}

TEST(GreedyBlock, DoubleBlocksToKillSomethingBetter) {
  EXPECT_EQ(greedy_as_b({.board = {"Trained Armodon"}}, {.board = {"2 Grizzly Bears"}},
                        {"attack with Trained Armodon"}),
            Lines(2, "block Trained Armodon with Grizzly Bears"));
}

TEST(GreedyBlock, ChumpBlocksOnlyWhenItMust) {
  const Side them{.board = {"Fire Elemental"}};
  const Lines attack{"attack with Fire Elemental"};
  EXPECT_THAT(greedy_as_b(them, {.life = 20, .board = {"Grizzly Bears"}}, attack), IsEmpty());
  EXPECT_EQ(greedy_as_b(them, {.life = 5, .board = {"Mountain Goat", "Grizzly Bears"}}, attack),
            Lines{"block Fire Elemental with Mountain Goat"});
}

TEST(GreedyBlock, GivesUpAGoodBlockToSurvive) {
  EXPECT_EQ(greedy_as_b({.board = {"Mountain Goat", "Scaled Wurm"}},
                        {.life = 6, .board = {"Grizzly Bears"}},
                        {"attack with Mountain Goat", "attack with Scaled Wurm"}),
            Lines{"block Scaled Wurm with Grizzly Bears"});
}

TEST(GreedyBlock, BlocksWithARegeneratorAndRegeneratesOnce) {
  EXPECT_EQ(greedy_as_b({.board = {"Fire Elemental"}}, {.board = {"3 Swamp", "Drudge Skeletons"}},
                        {"attack with Fire Elemental"}),
            (Lines{"block Fire Elemental with Drudge Skeletons", "activate Drudge Skeletons"}));
}

TEST(GreedyTricks, BoostsToWinAFightAndNotForMereDamage) {
  const Side me{.board = {"Forest", "Trained Armodon"}, .hand = {"Giant Growth"}};
  EXPECT_EQ(greedy_as_a(me, {}), Lines{"attack with Trained Armodon"});
  EXPECT_THAT(greedy_as_a(me, {.board = {"Talruum Minotaur"}},
                          {"block Trained Armodon with Talruum Minotaur"}),
              Contains("target Trained Armodon with Giant Growth"));
}

TEST(GreedyTricks, PumpsJustEnoughToKillAnAttacker) {
  EXPECT_THAT(greedy_as_b({.board = {"Trained Armodon"}}, {.board = {"5 Mountain", "Wall of Fire"}},
                          {"attack with Trained Armodon"}),
              Contains("activate Wall of Fire").Times(3));
}

TEST(GreedyTricks, SavesFogForALethalAttack) {
  const Side them{.board = {"Grizzly Bears"}};
  const Lines attack{"attack with Grizzly Bears"};
  EXPECT_THAT(greedy_as_b(them, {.board = {"Forest"}, .hand = {"Fog"}}, attack), IsEmpty());
  EXPECT_EQ(greedy_as_b(them, {.life = 2, .board = {"2 Forest"}, .hand = {"2 Fog"}}, attack),
            Lines{"cast Fog"});
}

TEST(GreedyTricks, PreventsEachSourceOnceTheBiggestFirst) {
  Game game = scene({.board = {"Goblin Hero", "Fire Elemental", "Grizzly Bears"}},
                    {.board = {"5 Plains", "Circle of Protection: Red"}});
  const Lines done = play_turns(
      game, *bot_named("greedy"), 1,
      {"attack with Goblin Hero", "attack with Fire Elemental", "attack with Grizzly Bears"});
  EXPECT_EQ(done, (Lines{"activate Circle of Protection: Red",
                         "choose Fire Elemental for Circle of Protection: Red",
                         "activate Circle of Protection: Red",
                         "choose Goblin Hero for Circle of Protection: Red"}));
  EXPECT_EQ(game.view().life(1), 18);
}

TEST(GreedyTricks, ClearsTheWayForALethalAttack) {
  for (const char* card : {"Tidal Surge", "Flight", "Unsummon"}) {
    Game game = scene({.board = {"2 Island", "Trained Armodon"}, .hand = {card}},
                      {.life = 3, .board = {"Horned Turtle"}});
    static_cast<void>(play_turns(game, *bot_named("greedy"), 0));
    EXPECT_EQ(game.winner(), Player{0}) << card;
    EXPECT_EQ(game.state().players[0].hand.size(), 0) << card;
  }
}

}  // namespace
}  // namespace manamill
