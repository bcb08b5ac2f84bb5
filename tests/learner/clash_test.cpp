#include "learner/features/clash.hpp"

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

Clash after_plays(Game& game, const Lines& plays) {
  make_plays(game, plays);
  Clash clash;
  clash.look_at(game.view());
  return clash;
}

TEST(Clash, CountsRegenerationOnlyWhereItCanBePaid) {
  for (const bool tapped : {false, true}) {
    Game game =
        scene({.board = {"Python"}}, {.board = {tapped ? "tapped Forest" : "Forest", "River Boa"}});
    const Clash clash = after_plays(game, {});
    const ObjectId boa = creature_named(game, "River Boa");
    EXPECT_EQ(clash.regenerates(boa), !tapped);
    EXPECT_EQ(clash.wins_fight(game.view(), creature_named(game, "Python"), boa), tapped);
  }
}

TEST(Clash, LetsFirstStrikeWinAnEvenFight) {
  Game game = scene({.board = {"Grizzly Bears"}}, {.board = {"Longbow Archer"}});
  const Clash clash = after_plays(game, {});
  const ObjectId bears = creature_named(game, "Grizzly Bears");
  const ObjectId archer = creature_named(game, "Longbow Archer");
  EXPECT_TRUE(clash.wins_fight(game.view(), archer, bears));
  EXPECT_FALSE(clash.wins_fight(game.view(), bears, archer));
}

TEST(Clash, SeesWhatABlockWillDestroy) {
  Game game = scene({.board = {"Grizzly Bears"}}, {.board = {"Trained Armodon"}});
  const Clash clash =
      after_plays(game, {"attack with Grizzly Bears", "block Grizzly Bears with Trained Armodon"});
  const ObjectId bears = creature_named(game, "Grizzly Bears");
  const ObjectId armodon = creature_named(game, "Trained Armodon");
  EXPECT_EQ(clash.damage_to(bears), 3);
  EXPECT_EQ(clash.damage_to(armodon), 2);
  EXPECT_TRUE(clash.doomed(bears));
  EXPECT_FALSE(clash.doomed(armodon));
  EXPECT_EQ(clash.foes_of(game.view(), bears), ObjectSet::of(armodon));
  EXPECT_TRUE(unblocked_attackers(game.view()).empty());
}

TEST(Clash, SeesWhatTheStackWillDestroy) {
  Game game = scene({.board = {"Mountain"}, .hand = {"Shock"}}, {.board = {"Grizzly Bears"}});
  const Clash clash = after_plays(game, {"cast Shock", "target Grizzly Bears with Shock"});
  EXPECT_EQ(clash.damage_to(creature_named(game, "Grizzly Bears")), 2);
  EXPECT_TRUE(clash.doomed(creature_named(game, "Grizzly Bears")));
}

TEST(Clash, SeesThatAFirstStrikerTakesNoDamageFromItsVictim) {
  Game game = scene({.board = {"Grizzly Bears"}}, {.board = {"Longbow Archer"}});
  const Clash clash =
      after_plays(game, {"attack with Grizzly Bears", "block Grizzly Bears with Longbow Archer"});
  EXPECT_TRUE(clash.doomed(creature_named(game, "Grizzly Bears")));
  EXPECT_FALSE(clash.doomed(creature_named(game, "Longbow Archer")));
}

TEST(Clash, CountsTheCreaturesThatAGuardWouldDeter) {
  Game game = scene({.board = {"Trained Armodon"}},
                    {.board = {"Grizzly Bears", "Wind Drake", "Scaled Wurm", "Wall of Air"}});
  EXPECT_EQ(after_plays(game, {}).deterred_by(game.view(), creature_named(game, "Trained Armodon")),
            1);
}

TEST(Clash, StopsTheLargestAttackerThatABlockerCanReach) {
  const Game game = scene({.board = {"Air Elemental", "Trained Armodon", "Grizzly Bears"}},
                          {.board = {"Python"}});
  const ObjectSet blockers = ObjectSet::of(creature_named(game, "Python"));
  EXPECT_EQ(damage_through(game.view(), game.view().creatures() - blockers, blockers), 4 + 2);
}

}  // namespace
}  // namespace manamill::learning
