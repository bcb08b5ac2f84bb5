// What greedy finds only by playing ahead: costs, triggers and state-based actions, the opponent's
// visible answers, and chains of its own plays.

#include <gmock/gmock.h>

#include "tests/search/scene.hpp"

namespace manamill {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::Not;

/// B's life after A's turn, in which A follows the script and greedy plays B.
int life_after(const Side& a, const Side& b, const Lines& script) {
  Game game = scene(a, b);
  static_cast<void>(play_turns(game, *bot_named("greedy"), 1, script));
  return game.state().players[1].life;
}

TEST(GreedyCosts, DeclinesAPaymentThatTakesItsLastLife) {
  const Side tariff{.board = {"2 Plains"}, .hand = {"Tariff"}};
  const Lines board{"Grizzly Bears", "Karplusan Forest", "Mountain"};
  EXPECT_EQ(life_after(tariff, {.life = 1, .board = board}, {"cast Tariff"}), 1);
  EXPECT_EQ(life_after(tariff, {.life = 20, .board = board}, {"cast Tariff"}), 19);

  const auto plays = [](int life) {
    return greedy_as_a({.life = life, .board = {"3 Forest"}, .hand = {"Ornithopter"}},
                       {.board = {"2 Island", "Manabarbs"}, .hand = {"Power Sink"}},
                       {"cast Power Sink", "choose X = 1"});
  };
  EXPECT_EQ(plays(1), Lines{"cast Ornithopter"});
  EXPECT_EQ(plays(20), (Lines{"cast Ornithopter", "accept for Power Sink"}));
}

TEST(DeadOnArrival, NeitherGreedyNorSearchMakesSuchAPlay) {
  const Lines library{"10 Forest", "10 Grizzly Bears"};
  const Side them{
      .board = {"3 Swamp", "Dread of Night"}, .library = {"10 Swamp", "10 Python"}, .padding = 0};
  const std::array<Side, 3> sides{{
      {.board = {"2 Plains"},
       .hand = {"Samite Healer"},
       .library = {"10 Regal Unicorn"},
       .padding = 10},
      {.board = {"4 Forest"}, .hand = {"Maro"}, .library = library, .padding = 0},
      {.board = {"5 Forest", "tapped Maro"}, .hand = {"Forest"}, .library = library, .padding = 0},
  }};
  for (const Side& side : sides) {
    EXPECT_THAT(greedy_as_a(side, them), IsEmpty());
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      Game game = scene(side, them);
      const std::unique_ptr<Bot> search = bot_named("mcts");
      search->start_game(seed);
      EXPECT_THAT(play_turns(game, *search, 0), IsEmpty()) << side.hand[0];
    }
  }
}

TEST(GreedyChains, SacrificesForTheManaThatSavesIt) {
  const Side shock{.board = {"Mountain"}, .hand = {"Shock"}};
  const Lines script{"cast Shock", "target B with Shock"};
  EXPECT_EQ(
      life_after(shock, {.life = 2, .board = {"Circle of Protection: Red", "Blood Pet"}}, script),
      2);
  EXPECT_EQ(life_after(shock, {.life = 2, .board = {"Fountain of Youth", "Crystal Vein"}}, script),
            1);
  EXPECT_EQ(life_after(shock, {.life = 2, .board = {"Fountain of Youth", "2 Blood Pet"}}, script),
            1);
  EXPECT_THAT(greedy_as_b(shock, {.board = {"Fountain of Youth", "Crystal Vein"}}, script),
              IsEmpty());
}

TEST(GreedyChains, MakesABlockerAgainstALethalAttack) {
  EXPECT_EQ(
      greedy_as_b({.board = {"Panther Warriors"}}, {.life = 4, .board = {"The Hive", "5 Mountain"}},
                  {"attack with Panther Warriors"}),
      (Lines{"activate The Hive", "block Panther Warriors with Wasp"}));
}

TEST(GreedyChains, CombinesTwoSourcesOfDamageOnOneCreature) {
  Game game = scene({.board = {"Mountain", "2 Prodigal Sorcerer"}, .hand = {"Shock"}},
                    {.board = {"Air Elemental"}});
  static_cast<void>(play_turns(game, *bot_named("greedy"), 0));
  EXPECT_EQ(game.view().graveyard(1).size(), 1);
}

TEST(GreedyChains, BurnsTheOnlyBlockerTwiceForALethalAttack) {
  EXPECT_EQ(greedy_as_a({.life = 4, .board = {"2 Mountain", "Fire Elemental"}, .hand = {"2 Shock"}},
                        {.life = 5, .board = {"Air Elemental"}}),
            (Lines{"cast Shock", "target Air Elemental with Shock", "cast Shock",
                   "target Air Elemental with Shock", "attack with Fire Elemental"}));
}

TEST(GreedyReplies, DoesNotAttackIntoAnArcher) {
  EXPECT_THAT(greedy_as_a({.board = {"Wind Drake"}}, {.board = {"Femeref Archers"}}), IsEmpty());
  EXPECT_THAT(greedy_as_a({.board = {"Grizzly Bears"}}, {.board = {"Heavy Ballista"}}), IsEmpty());
  EXPECT_EQ(greedy_as_a({.board = {"Wind Drake"}}, {.board = {"tapped Femeref Archers"}}),
            Lines{"attack with Wind Drake"});
}

TEST(GreedyReplies, DoesNotAttackAfterAFog) {
  Game game = scene({.life = 4, .board = {"Air Elemental"}},
                    {.life = 4, .board = {"Forest", "Viashino Warrior"}, .hand = {"Fog"}});
  EXPECT_THAT(play_turns(game, *bot_named("greedy"), 0, {"cast Fog"}), IsEmpty());
}

TEST(GreedyReplies, WastesNoRemovalOnWhatCanBeSaved) {
  const Side shock{.board = {"Mountain"}, .hand = {"Shock"}};
  EXPECT_THAT(greedy_as_a(shock, {.board = {"River Boa", "3 Forest"}}), IsEmpty());
  EXPECT_THAT(greedy_as_a(shock, {.board = {"Wind Drake", "Samite Healer"}}),
              Not(Contains("target Wind Drake with Shock")));
  EXPECT_THAT(greedy_as_a(shock, {.board = {"River Boa", "tapped 3 Forest"}}),
              Contains("target River Boa with Shock"));
}

TEST(GreedyReplies, DoesNotBlockIntoAVisibleBoost) {
  const Side me{.board = {"Longbow Archer"}};
  const Lines attack{"attack with Grizzly Bears"};
  EXPECT_THAT(greedy_as_b({.board = {"Grizzly Bears", "Infantry Veteran"}}, me, attack), IsEmpty());
  EXPECT_EQ(greedy_as_b({.board = {"Grizzly Bears", "tapped Infantry Veteran"}}, me, attack),
            Lines{"block Grizzly Bears with Longbow Archer"});
}

TEST(GreedyBlunders, KeepsItsSweeperWhileItsOwnCreatureIsTheBest) {
  EXPECT_THAT(greedy_as_a({.board = {"4 Plains", "Air Elemental"}, .hand = {"Wrath of God"}},
                          {.board = {"Longbow Archer", "Venerable Monk"}}),
              Not(Contains("cast Wrath of God")));
}

TEST(GreedyBlunders, DoesNotAttackIntoACrowdOfSmallBlockers) {
  EXPECT_THAT(
      greedy_as_a(
          {.life = 11, .board = {"Goblin Hero", "Goblin Elite Infantry", "3 Raging Goblin"}},
          {.life = 10, .board = {"7 Merfolk of the Pearl Trident", "tapped Redwood Treefolk"}}),
      IsEmpty());
}

}  // namespace
}  // namespace manamill
