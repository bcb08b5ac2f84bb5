#include <gmock/gmock.h>

#include "engine/game/describe.hpp"
#include "engine/library/card_library.hpp"
#include "tests/search/scene.hpp"

namespace manamill {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::Not;

/// Greedy's answer to its first hand from a deck of seven cards.
std::string first_answer(int lands, const char* spell) {
  const CardPool& pool = built_in_pool();
  Deck deck{"seven", std::vector<CardId>(kHandSize, pool.require(spell))};
  std::fill_n(deck.cards.begin(), lands, pool.require("Forest"));
  const Game game(pool, deck, deck, /*seed=*/1, /*starter=*/0);
  return describe(game, game.decision().options[bot_named("greedy")->choose(game.view())]);
}

TEST(GreedyOpening, KeepsHandsThatCanPlay) {
  for (int lands = 0; lands <= kHandSize; ++lands) {
    EXPECT_EQ(first_answer(lands, "Grizzly Bears"),
              lands >= 2 && lands <= 5 ? "keep the hand" : "take a mulligan");
  }
  EXPECT_EQ(first_answer(2, "Scaled Wurm"), "take a mulligan");
  EXPECT_EQ(first_answer(3, "Wind Drake"), "take a mulligan");
}

TEST(GreedyMana, PlaysTheLandThatItsHandNeeds) {
  EXPECT_EQ(
      greedy_as_a({.board = {"Forest"}, .hand = {"Forest", "Plains", "Island", "Storm Crow"}}, {}),
      (Lines{"play Island", "cast Storm Crow"}));
  EXPECT_EQ(greedy_as_a({.hand = {"Forest", "Havenwood Battleground", "Grizzly Bears"}}, {}),
            Lines{"play Havenwood Battleground"});
}

TEST(GreedyMana, MakesTheMostOfIt) {
  EXPECT_EQ(
      greedy_as_a({.board = {"4 Forest"}, .hand = {"Trained Armodon", "2 Grizzly Bears"}}, {}),
      Lines(2, "cast Grizzly Bears"));
  EXPECT_EQ(greedy_as_a({.board = {"3 Forest"}, .hand = {"Grizzly Bears", "Trained Armodon"}}, {}),
            Lines{"cast Trained Armodon"});
}

TEST(GreedyMana, SacrificesForManaOnlyToCastSomething) {
  const Lines board{"4 Swamp", "tapped Blood Pet"};
  EXPECT_THAT(greedy_as_a({.board = board}, {}), IsEmpty());
  EXPECT_EQ(greedy_as_a({.board = board, .hand = {"Fallen Angel"}}, {}),
            (Lines{"activate Blood Pet", "cast Fallen Angel"}));
}

TEST(GreedyRemoval, HitsTheBestEnemyThatItKills) {
  const Side them{.board = {"Grizzly Bears", "Air Elemental", "Wind Drake"}};
  EXPECT_EQ(greedy_as_a({.board = {"2 Swamp"}, .hand = {"Terror"}}, them),
            (Lines{"cast Terror", "target Air Elemental with Terror"}));
  EXPECT_EQ(greedy_as_a({.board = {"Mountain"}, .hand = {"Shock"}}, them),
            (Lines{"cast Shock", "target Wind Drake with Shock"}));
  EXPECT_EQ(greedy_as_a({.board = {"7 Mountain"}, .hand = {"Blaze"}}, them),
            (Lines{"cast Blaze", "choose X = 4", "target Air Elemental with Blaze"}));
}

TEST(GreedyRemoval, SparesItsOwnCreaturesAndHarmlessOnes) {
  EXPECT_THAT(greedy_as_a({.board = {"2 Swamp", "Glacial Wall"}, .hand = {"Terror"}}, {}),
              IsEmpty());
  EXPECT_THAT(greedy_as_a({.board = {"2 Swamp"}, .hand = {"Terror"}},
                          {.board = {"Air Elemental", "Pacifism"}}),
              IsEmpty());
}

TEST(GreedyRemoval, DividesDamageToKillTheMost) {
  Game game = scene({.board = {"5 Mountain"}, .hand = {"Pyrotechnics"}},
                    {.board = {"Bog Imp", "Wind Drake", "Prodigal Sorcerer", "Scaled Wurm"}});
  static_cast<void>(play_turns(game, *bot_named("greedy"), 0));
  EXPECT_EQ(game.view().graveyard(1).size(), 3);
}

TEST(GreedyRemoval, SweepsOnlyABoardThatItIsLosing) {
  const Lines army{"tapped 2 Air Elemental"};
  EXPECT_EQ(greedy_as_a({.board = {"4 Plains", "tapped Grizzly Bears"}, .hand = {"Wrath of God"}},
                        {.board = army}),
            Lines{"cast Wrath of God"});
  EXPECT_THAT(greedy_as_a({.board = {"4 Plains", army[0]}, .hand = {"Wrath of God"}},
                          {.board = {"Grizzly Bears"}}),
              IsEmpty());
}

TEST(GreedyBurn, GoesToTheFaceOnlyToWin) {
  const Side me{.board = {"5 Mountain"}, .hand = {"Shock", "Lightning Blast"}};
  EXPECT_THAT(greedy_as_a(me, {}), IsEmpty());
  Game game = scene(me, {.life = 6, .board = {"Air Elemental", "Wind Drake"}});
  static_cast<void>(play_turns(game, *bot_named("greedy"), 0));
  EXPECT_EQ(game.winner(), Player{0});
}

TEST(GreedyAuras, GoOnTheRightSide) {
  const Side them{.board = {"Air Elemental", "Grizzly Bears"}};
  const auto play = [&](const char* aura) {
    return greedy_as_a({.board = {"4 Plains", "tapped Regal Unicorn"}, .hand = {aura}}, them);
  };
  EXPECT_THAT(play("Pacifism"), Contains("target Air Elemental with Pacifism"));
  EXPECT_THAT(play("Divine Transformation"),
              Contains("target Regal Unicorn with Divine Transformation"));
  EXPECT_THAT(greedy_as_a({.board = {"2 Mountain"}, .hand = {"Giant Strength"}}, them), IsEmpty());
}

TEST(GreedyResponses, CountersWhatIsWorthACard) {
  const Side me{.board = {"2 Island"}, .hand = {"Counterspell"}};
  const Side them{.board = {"5 Island"}, .hand = {"Air Elemental", "Glasses of Urza"}};
  EXPECT_THAT(greedy_as_b(them, me, {"cast Glasses of Urza"}), IsEmpty());
  EXPECT_EQ(greedy_as_b(them, me, {"cast Air Elemental"}), Lines{"cast Counterspell"});
}

TEST(GreedyResponses, SavesACreatureFromRemoval) {
  const Side them{.board = {"4 Mountain"}, .hand = {"Lightning Blast"}};
  const Lines blast{"cast Lightning Blast", "target Air Elemental with Lightning Blast"};
  EXPECT_THAT(
      greedy_as_b(them, {.board = {"Forest", "Air Elemental"}, .hand = {"Giant Growth"}}, blast),
      Contains("cast Giant Growth"));
  EXPECT_THAT(
      greedy_as_b(them, {.board = {"Island", "Air Elemental"}, .hand = {"Unsummon"}}, blast),
      Contains("cast Unsummon"));
  EXPECT_THAT(
      greedy_as_b(them, {.board = {"4 Island", "Air Elemental"}, .hand = {"Deflection"}}, blast),
      Contains("target A with Lightning Blast"));
}

TEST(GreedyAbilities, PingKillsAtOnceAndHitsTheFaceLast) {
  const Side pinger{.board = {"Prodigal Sorcerer"}};
  EXPECT_THAT(greedy_as_a(pinger, {.board = {"Bog Imp"}}),
              Contains("target Bog Imp with Prodigal Sorcerer"));
  EXPECT_THAT(greedy_as_a(pinger, {.board = {"Grizzly Bears"}}), IsEmpty());
  EXPECT_THAT(greedy_as_b({.board = {"Grizzly Bears"}}, pinger, {}),
              Contains("target A with Prodigal Sorcerer"));
}

TEST(GreedyAbilities, DrawsWithSpareManaButNotItsLastCards) {
  const Lines board{"4 Island", "Jayemdae Tome"};
  EXPECT_THAT(greedy_as_a({.board = board}, {}), IsEmpty());
  EXPECT_EQ(greedy_as_b({}, {.board = board}, {}), Lines{"activate Jayemdae Tome"});
  EXPECT_THAT(greedy_as_b({}, {.board = board, .padding = 2}, {}), IsEmpty());
}

TEST(GreedyPrudence, NeverPaysItsLastLife) {
  const Lines greed{"Swamp", "Greed"};
  EXPECT_EQ(greedy_as_b({}, {.board = greed}, {}), Lines{"activate Greed"});
  EXPECT_THAT(greedy_as_b({}, {.life = 2, .board = greed}, {}), IsEmpty());
  EXPECT_THAT(greedy_as_a({.life = 1, .board = {"Brushland"}, .hand = {"Tundra Wolves"}}, {}),
              IsEmpty());
  EXPECT_THAT(greedy_as_a({.life = 1, .board = {"City of Brass"}, .hand = {"Tundra Wolves"}}, {}),
              IsEmpty());
  EXPECT_THAT(greedy_as_a({.life = 2, .hand = {"Forest"}}, {.board = {"Ankh of Mishra"}}),
              IsEmpty());
  EXPECT_THAT(greedy_as_a({.life = 2, .board = {"2 Forest"}, .hand = {"Grizzly Bears"}},
                          {.board = {"Manabarbs"}}),
              IsEmpty());
  EXPECT_THAT(greedy_as_a({.life = 3, .board = {"Orcish Artillery"}}, {.board = {"Wind Drake"}}),
              Not(Contains("activate Orcish Artillery")));
}

TEST(GreedyPrudence, ForeseesWhatItsSweepersTrigger) {
  const Lines army{"tapped 3 Air Elemental"};
  EXPECT_THAT(greedy_as_a({.life = 6, .board = {"8 Mountain", "Soul Net"}, .hand = {"Inferno"}},
                          {.board = army}),
              IsEmpty());
  const Side egg{.life = 4, .board = {"Dingus Egg", "2 Island", army[0]}};
  EXPECT_THAT(greedy_as_a({.life = 12, .board = {"6 Mountain"}, .hand = {"Jokulhaups"}}, egg),
              IsEmpty());
  EXPECT_EQ(greedy_as_a({.life = 13, .board = {"6 Mountain"}, .hand = {"Jokulhaups"}}, egg).at(0),
            "cast Jokulhaups");
}

TEST(GreedyPrudence, CastsFinalFortuneOnlyToWin) {
  const Side me{.board = {"2 Mountain", "Fire Elemental"}, .hand = {"Final Fortune"}};
  EXPECT_THAT(greedy_as_a(me, {.life = 11}), Not(Contains("cast Final Fortune")));
  Game game = scene(me, {.life = 10});
  static_cast<void>(play_turns(game, *bot_named("greedy"), 0, {}, 2));
  EXPECT_EQ(game.winner(), Player{0});
}

TEST(GreedyPrudence, HoldsACreatureThatWouldNotStay) {
  EXPECT_THAT(greedy_as_a({.board = {"3 Swamp"}, .hand = {"Hidden Horror", "Terror"}}, {}),
              IsEmpty());
  EXPECT_THAT(
      greedy_as_a({.board = {"2 Forest"}, .hand = {"Grizzly Bears"}}, {.board = {"Aether Flash"}}),
      IsEmpty());
}

TEST(GreedyChoices, DiscardsItsWorstAndTakesTheirBest) {
  EXPECT_THAT(
      greedy_as_a({.board = {"tapped 7 Forest"}, .hand = {"2 Forest", "7 Trained Armodon"}}, {}),
      Contains("discard Forest"));
  EXPECT_THAT(greedy_as_a({.board = {"3 Swamp"}, .hand = {"Coercion"}},
                          {.board = {"tapped 6 Island"},
                           .hand = {"Island", "Air Elemental", "Storm Crow"}}),
              Contains("choose Air Elemental for Coercion"));
}

TEST(GreedyNewCards, ArePlayedFromTheirPrograms) {
  const SourceFile file{"new.cards", R"(
card Bargain of Ash
  cost: {B}
  type: Sorcery
  rarity: common
  spell: destroy target [creature]; lose 4 life

card Endless Spring
  cost: {0}
  type: Artifact
  rarity: rare
  activate {0}: gain 1 life
)"};
  const CardPool pool = whole_pool_with({&file, 1});
  const auto play = [&pool](const Side& me) {
    Game game = scene(me, {.board = {"Grizzly Bears", "Air Elemental"}}, pool);
    Lines done = play_turns(game, *bot_named("greedy", pool), 0, {}, 2);
    EXPECT_FALSE(game.over());
    return done;
  };
  EXPECT_THAT(play({.board = {"Swamp"}, .hand = {"Bargain of Ash"}}),
              Contains("target Air Elemental with Bargain of Ash"));
  EXPECT_THAT(play({.life = 4, .board = {"Swamp"}, .hand = {"Bargain of Ash"}}), IsEmpty());
  EXPECT_THAT(play({.board = {"Endless Spring"}}), Contains("activate Endless Spring"));
}

}  // namespace
}  // namespace manamill
