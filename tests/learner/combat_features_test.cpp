#include "learner/features/combat_features.hpp"

#include <gtest/gtest.h>

#include "tests/learner/plays.hpp"

namespace manamill::learning {
namespace {

ObjectId creature_named(const Game& game, std::string_view name) {
  for (const ObjectId id : game.view().creatures()) {
    if (game.view().card_id(id) == game.view().pool().require(name)) return id;
  }
  throw std::invalid_argument(std::string(name));
}

CombatFeatures after_plays(Game& game, const Lines& plays) {
  make_plays(game, plays);
  CombatFeatures combat;
  combat.look_at(game.view());
  return combat;
}

TEST(CombatFeatures, CountsRegenerationOnlyWhereItCanBePaid) {
  for (const bool tapped : {false, true}) {
    Game game =
        scene({.board = {"Python"}}, {.board = {tapped ? "tapped Forest" : "Forest", "River Boa"}});
    const CombatFeatures combat = after_plays(game, {});
    const ObjectId boa = creature_named(game, "River Boa");
    EXPECT_EQ(combat.regenerates(boa), !tapped);
    EXPECT_EQ(combat.wins_fight(game.view(), creature_named(game, "Python"), boa), tapped);
  }
}

TEST(CombatFeatures, LetsFirstStrikeWinAnEvenFight) {
  Game game = scene({.board = {"Grizzly Bears"}}, {.board = {"Longbow Archer"}});
  const CombatFeatures combat = after_plays(game, {});
  const ObjectId bears = creature_named(game, "Grizzly Bears");
  const ObjectId archer = creature_named(game, "Longbow Archer");
  EXPECT_TRUE(combat.wins_fight(game.view(), archer, bears));
  EXPECT_FALSE(combat.wins_fight(game.view(), bears, archer));
}

TEST(CombatFeatures, SeesWhatABlockWillDestroy) {
  Game game = scene({.board = {"Grizzly Bears"}}, {.board = {"Trained Armodon"}});
  const CombatFeatures combat =
      after_plays(game, {"attack with Grizzly Bears", "block Grizzly Bears with Trained Armodon"});
  const ObjectId bears = creature_named(game, "Grizzly Bears");
  const ObjectId armodon = creature_named(game, "Trained Armodon");
  EXPECT_EQ(combat.damage_to(game.view(), bears), 3);
  EXPECT_EQ(combat.damage_to(game.view(), armodon), 2);
  EXPECT_TRUE(combat.doomed(bears));
  EXPECT_FALSE(combat.doomed(armodon));
  EXPECT_EQ(combat.foes_of(game.view(), bears), ObjectSet::of(armodon));
  EXPECT_TRUE(unblocked_attackers(game.view()).empty());
}

TEST(CombatFeatures, SeesWhatTheStackWillDestroy) {
  Game game = scene({.board = {"Mountain"}, .hand = {"Shock"}}, {.board = {"Grizzly Bears"}});
  const CombatFeatures combat =
      after_plays(game, {"cast Shock", "target Grizzly Bears with Shock"});
  EXPECT_EQ(combat.damage_to(game.view(), creature_named(game, "Grizzly Bears")), 2);
  EXPECT_TRUE(combat.doomed(creature_named(game, "Grizzly Bears")));
}

TEST(CombatFeatures, SeesThatAFirstStrikerTakesNoDamageFromItsVictim) {
  Game game = scene({.board = {"Grizzly Bears"}}, {.board = {"Longbow Archer"}});
  const CombatFeatures combat =
      after_plays(game, {"attack with Grizzly Bears", "block Grizzly Bears with Longbow Archer"});
  EXPECT_TRUE(combat.doomed(creature_named(game, "Grizzly Bears")));
  EXPECT_FALSE(combat.doomed(creature_named(game, "Longbow Archer")));
}

TEST(CombatFeatures, CountsTheCreaturesThatAGuardWouldDeter) {
  Game game = scene({.board = {"Trained Armodon"}},
                    {.board = {"Grizzly Bears", "Wind Drake", "Scaled Wurm", "Wall of Air"}});
  EXPECT_EQ(after_plays(game, {}).deterred_by(game.view(), creature_named(game, "Trained Armodon")),
            1);
}

TEST(CombatFeatures, StopsTheLargestAttackerThatABlockerCanReach) {
  const Game game = scene({.board = {"Air Elemental", "Trained Armodon", "Grizzly Bears"}},
                          {.board = {"Python"}});
  const ObjectSet blockers = ObjectSet::of(creature_named(game, "Python"));
  EXPECT_EQ(damage_through(game.view(), game.view().creatures() - blockers, blockers), 4 + 2);
}

}  // namespace
}  // namespace manamill::learning
