#include <gmock/gmock.h>

#include <map>
#include <set>

#include "tests/engine/board.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;

TEST(View, KnowsABouncedCardUntilItMayHaveBeenPutBack) {
  Board board;
  board.put(0, Zone::Hand, {"Unsummon", "Dream Cache"})
      .put(0, Zone::Battlefield, Phrases(4, "Island"));
  board.put(0, Zone::Battlefield, {"Python"}).put(0, Zone::Library, {"Forest", "Swamp", "Plains"});
  Game game = board.start();
  const View rival(game.state(), 1);
  follow(game, {"cast Unsummon", "pass", "pass"});
  EXPECT_THAT(names_of(game, rival.hand(0)), ElementsAre("Python"));
  follow(game, {"cast Dream Cache", "pass", "pass", "choose Forest for Dream Cache",
                "choose Swamp for Dream Cache", "put them on top", "put Swamp next"});
  EXPECT_TRUE(rival.hand(0).empty());
  EXPECT_EQ(rival.library_card(0, 0), kNoObject);
  EXPECT_EQ(name_of(game.state(), game.view().library_card(0, 0)), "Swamp");
}

TEST(View, ForgetsWhatIsShuffled) {
  Board board;
  board.put(0, Zone::Hand, {"Sage Owl", "Untamed Wilds"})
      .put(0, Zone::Battlefield, {"Island", "Island", "Forest", "Forest", "Forest"});
  board.put(0, Zone::Library, {"Shock", "Shock", "Shock", "Shock", "Swamp"});
  Game game = board.start();
  follow(game, {"cast Sage Owl", "pass", "pass", "pass", "pass"});
  EXPECT_THAT(names_of(game, game.view().unseen(0)), ElementsAre("Swamp"));
  follow(game, {"cast Untamed Wilds", "pass", "pass", "choose Swamp for Untamed Wilds"});
  EXPECT_EQ(game.view().unseen(0).size(), 4);
}

TEST(View, ShowsNothingOfWhereUnseenCardsAre) {
  const auto game_with = [](Zone first, Zone second, std::uint64_t seed) {
    Board board;
    board.put(0, Zone::Hand, {"Forest"}).put(1, first, {"Shock"}).put(1, second, {"Island"});
    return board.put(1, Zone::Battlefield, {"Mountain"}).start({}, seed);
  };
  const Game armed = game_with(Zone::Hand, Zone::Library, 1);
  const Game unarmed = game_with(Zone::Library, Zone::Hand, 2);
  EXPECT_EQ(armed.view().fingerprint(), unarmed.view().fingerprint());
  EXPECT_NE(View(armed.state(), 1).fingerprint(), View(unarmed.state(), 1).fingerprint());
  EXPECT_EQ(armed.view().zone(Position::id_of(1)), Zone::Library);
}

TEST(Sample, DealsEachUnseenCardToEachUnknownPlaceEquallyOften) {
  Board board;
  board.put(0, Zone::Library, {"Forest", "Swamp"}).put(1, Zone::Hand, {"Shock"});
  const Game game = board.put(1, Zone::Library, {"Terror", "Python", "Blaze"}).start();
  Random random(2);
  std::map<std::string, int> counts;
  std::set<std::uint64_t> futures;
  for (int round = 0; round < 4000; ++round) {
    State state = game.view().sample(random).state();
    ++counts[name_of(state, state.players[1].hand.first())];
    ++counts[name_of(state, state.players[0].library.back())];
    futures.insert(state.random.next());
  }
  for (const char* name : {"Shock", "Terror", "Python", "Blaze"})
    EXPECT_NEAR(counts[name], 1000, 100);
  EXPECT_NEAR(counts["Forest"], 2000, 110);
  EXPECT_EQ(futures.size(), 4000U);
}

}  // namespace
}  // namespace manamill
