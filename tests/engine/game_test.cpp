// The decision interface: mulligans, merged options, limits.

#include <gmock/gmock.h>

#include "engine/core/error.hpp"
#include "engine/library/card_library.hpp"
#include "tests/engine/board.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;

Game new_game(Player starter, const GameOptions& options = {}) {
  return {built_in_pool(), stock("red-aggro"), stock("green-midrange"), 7, starter, options};
}

void decline_until(Game& game, int turn, Step step) {
  while (!game.over() && (game.turn() != turn || game.state().step != step)) game.choose(0);
}

TEST(Mulligan, DrawsSevenAgainAndBottomsOneCardForEach) {
  Game game = new_game(1);
  const ObjectSet first_hand = game.view().hand(1);
  EXPECT_EQ(game.decision().player, 1);
  follow(game, {"take a mulligan", "keep the hand", "take a mulligan"});
  EXPECT_EQ(game.view().hand_size(1), 7);
  EXPECT_NE(game.view().hand(1), first_hand);
  follow(game, {"keep the hand"});

  ObjectId last = kNoObject;
  for (int card = 0; card < 2; ++card) {
    ASSERT_EQ(game.decision().kind, DecisionKind::Bottom);
    last = game.decision().options[0].object;
    game.choose(0);
  }
  EXPECT_EQ(game.turn(), 1);
  EXPECT_EQ(game.state().history.opening.size(), 7 + 7);
  EXPECT_TRUE(game.state().history.opening.has(last));
  EXPECT_EQ(View(game.state(), 1).library_card(1, 54), last);
  EXPECT_EQ(View(game.state(), 0).library_card(1, 54), kNoObject);
}

TEST(Mulligan, EndsAtAnEmptyHand) {
  Game game = new_game(0, {.every_priority = true});
  follow(game, {"take a mulligan", "keep the hand"});
  follow(game, Phrases(6, "take a mulligan"));
  while (game.decision().kind == DecisionKind::Bottom) game.choose(0);
  EXPECT_EQ(game.turn(), 1);
  EXPECT_EQ(game.view().hand_size(0), 0);
}

TEST(Turn, OnlyTheStarterSkipsADraw) {
  Game game = new_game(0, {.every_priority = true});
  decline_until(game, 1, Step::Main1);
  EXPECT_EQ(game.view().hand_size(0), 7);
  decline_until(game, 2, Step::Main1);
  EXPECT_EQ(game.view().hand_size(1), 8);
  EXPECT_EQ(game.state().history.drawn.size(), 1);
}

TEST(Turn, APlayerWithAnInstantHasPriorityInEveryStep) {
  Board board;
  board.put(1, Zone::Hand, {"Shock"})
      .put(1, Zone::Battlefield, {"Mountain"})
      .put(1, Zone::Library, {"Island"});
  Phrases steps;
  for (Game game = board.start({}); steps.size() < 9; game.choose(0)) {
    EXPECT_EQ(game.decision().player, 1);
    steps.emplace_back(name_of(game.state().step));
  }
  EXPECT_THAT(steps, ElementsAre("main1", "begin_combat", "attackers", "end_combat", "main2", "end",
                                 "upkeep", "draw", "main1"));
}

TEST(Options, MergeOnlyObjectsThatNothingTellsApart) {
  Board board;
  board.put(0, Zone::Hand, {"Shock", "Forest", "Shock"})
      .put(0, Zone::Battlefield, {"Mountain", "Mountain"});
  board.put(1, Zone::Battlefield, {"Python", "Python", "Python", "Python"});
  board.position.cards.back().tapped = true;
  Game game = board.start();
  EXPECT_THAT(options_of(game), ElementsAre("pass", "cast Shock", "play Forest"));
  follow(game, {"cast Shock"});
  EXPECT_EQ(game.decision().options.size(),
            2U + 2U);  // The players, a tapped and an untapped Python.
  follow(game, {"target Python with Shock", "cast Shock"});
  EXPECT_EQ(game.decision().options.size(), 2U + 3U);  // And the Python that is already a target.
}

TEST(Options, LeaveOutASpellWhoseTargetGoesAsItIsCast) {
  for (const int other_cards : {3, 4}) {
    Board board;
    board.put(0, Zone::Hand, {"Reprisal"}).put(0, Zone::Hand, Phrases(other_cards, "Scaled Wurm"));
    board.put(0, Zone::Battlefield, {"Plains", "Plains", "Maro"});
    EXPECT_EQ(offers(board.start(), "cast Reprisal"), other_cards == 4);
  }
}

TEST(Options, RefuseAnIndexThatIsNotOffered) {
  Game game = new_game(0);
  EXPECT_THROW(game.choose(2), Error);
  EXPECT_EQ(game.find({Verb::Yes}), 1U);
  EXPECT_EQ(game.find({Verb::Pass}), std::nullopt);
}

TEST(Limits, TheTurnCapIsNobodysWin) {
  Game game = new_game(0, {.turn_cap = 6});
  while (!game.over()) game.choose(0);
  EXPECT_EQ(game.outcome(), Outcome::Capped);
  EXPECT_EQ(game.turn(), 6);
  EXPECT_EQ(game.winner(), std::nullopt);
}

TEST(Limits, AFullTableOrAnEndlessLoopCapsTheGame) {
  for (const char* ability : {"create 999 Serf tokens", "create 2 Serf tokens; destroy that",
                              "create 1 Serf token; destroy that"}) {
    const std::array files{SourceFile{
        "loop", std::string("card Loop\n cost: {0}\n type: Artifact\n when [permanent] enters: ") +
                    ability}};
    const CardPool pool = whole_pool_with(files);
    Game game =
        Board(pool).put(0, Zone::Hand, {"Forest"}).put(0, Zone::Battlefield, {"Loop"}).start();
    follow(game, {"play Forest"});
    while (!game.over()) game.choose(0);
    EXPECT_EQ(game.outcome(), Outcome::Capped) << ability;
  }
}

}  // namespace
}  // namespace manamill
