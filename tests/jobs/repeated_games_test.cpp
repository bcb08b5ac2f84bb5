#include "tests/jobs/card_metrics.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

struct RepeatedGames : testing::Test {
  /// The number of games, and the notes.
  static std::pair<int, std::string> count(const Arguments& paths, int ranks = kAlone) {
    const Finished run = run_program(program_with(Arguments{"stats", "--json"} + paths, ranks));
    EXPECT_EQ(run.status, 0) << run.err;
    return {Json::parse(run.out)["games"], run.err};
  }

  ScratchFolder folder;
  std::string heading =
      "draft_id,match_number,game_number,won,num_mulligans,deck_Axe,opening_hand_Axe,drawn_Axe\n";
  std::string first = "a,1,1,True,0,40,7,1\n";
  std::string second = "a,2,1,True,0,40,7,1\n";
  std::string third = "b,1,1,False,1,40,7,2\n";
};

TEST_F(RepeatedGames, CountOnceInWhateverFormTheyAreGiven) {
  folder.write("data/all.csv", heading + first + second);
  folder.write("data/all.csv.gz", run_program({"gzip", "-c", folder / "data/all.csv"}).out);
  folder.write("data/saved.txt",
               "Won;Draft ID;Match Number;Game Number;deck_Axe;opening_hand_Axe;drawn_Axe\r\n"
               "TRUE;a;2.0;1E+00;40;7;1\r\nFALSE;b;1;1;40;7;2\r\nFALSE;b;1;1;40;7;2\r\n");
  folder.write("data/other-set.csv", "won,deck_Bow,opening_hand_Bow,drawn_Bow\n1,40,7,0\n");
  folder.write("data/picks.csv", "draft_id,pick\n");
  for (const int ranks : {kAlone, 2}) {
    const auto [games, notes] = count({folder / "data", folder / "data/all.csv"}, ranks);
    EXPECT_EQ(games, 4);
    EXPECT_THAT(notes, HasSubstr("2 games of " + (folder / "data/all.csv.gz").string()));
    EXPECT_THAT(notes, HasSubstr("saved.txt that " + (folder / "data/all.csv").string()));
    EXPECT_THAT(notes, HasSubstr("saved.txt that it has already"));
    EXPECT_THAT(notes, HasSubstr("all.csv: the same file was given already"));
    EXPECT_THAT(notes, HasSubstr("no shards or game files were found in them: picks.csv"));
  }
}

TEST_F(RepeatedGames, WithoutIdsAreLeftOutOnlyAsWholeFiles) {
  const std::string table = "won,deck_Axe,opening_hand_Axe,drawn_Axe\n1,9,1,0\n1,9,1,0\n";
  folder.write("a.csv", table);
  folder.write("a.csv.gz", run_program({"gzip", "-c", folder / "a.csv"}).out);
  EXPECT_EQ(count({folder.path()}).first, 2);
  folder.write("b.csv", table + "0,9,1,0\n");
  EXPECT_EQ(count({folder.path()}).first, 5);
}

TEST_F(RepeatedGames, AreNotHiddenByShards) {
  const std::filesystem::path run = folder / "run";
  output_of(sim_of(4, {"--out", run}));
  std::filesystem::copy(run / "shards", folder / "loose");
  folder.write("loose/humans.csv", heading + first);
  folder.write("run/humans.csv", heading + second);
  const auto [games, notes] = count({run, folder / "loose"});
  EXPECT_EQ(games, 5);
  EXPECT_THAT(notes, HasSubstr("only the shards of a run are read: humans.csv"));
  EXPECT_THAT(notes, HasSubstr((folder / "loose/games-000000000000.h5: repeats").string()));
  EXPECT_THAT(run_program(program_with({"book", folder / "loose", "--bot", "greedy"})).err,
              HasSubstr("no shards were found in them: humans.csv"));
}

TEST_F(RepeatedGames, OfOneDeckStayTogetherHoweverItsColorsAreOrdered) {
  folder.write(
      "a.csv",
      "won,main_colors,num_turns,deck_Axe,opening_hand_Axe,drawn_Axe,tutored_Axe,"
      "deck_Bow,opening_hand_Bow,drawn_Bow\n1,WR,NA,9,1,0,0,1,0,0\n0,RW,8,9,1,0,0,1,0,0\n");
  const Json deck = row_named(result_of({"stats", folder / "a.csv"})["decks"], "WR");
  EXPECT_EQ(deck["games"], 2);
  EXPECT_EQ(deck["turns"], 8);
  EXPECT_THAT(count({folder / "a.csv"}).second, HasSubstr("such as 'tutored_Bow'"));
}

using OpeningHands = RepeatedGames;

int cards_in_opening_hands(const Json& stats) {
  int cards = 0;
  for (const Json& card : stats["cards"]) cards += card["oh_games"].get<int>();
  return cards;
}

TEST_F(OpeningHands, HaveSevenCardsInNewGamesAndKeepTheirFiguresInOldOnes) {
  const std::string old = MANAMILL_SOURCE_DIR "/tests/formats/0.1.0/runs/swiss";
  output_of({"sim", "--decks", "red-aggro", "--bots", "random", "--games", "50", "--out",
             folder / "run"});
  const Json fresh = result_of({"stats", folder / "run"});
  EXPECT_GT(fresh["decks"][0]["mulligans"], 0);
  EXPECT_EQ(cards_in_opening_hands(fresh), 7 * 2 * 50);
  EXPECT_EQ(cards_in_opening_hands(result_of({"stats", old})), 98);

  EXPECT_EQ(count({old}).second, "");
  EXPECT_EQ(count({folder / "run"}).second, "");
  EXPECT_THAT(count({old, folder / "run"}).second,
              HasSubstr("two definitions of the opening hand: 8 of the games"));
}

TEST_F(OpeningHands, OfTwoKindsIn17LandsFilesAreNoted) {
  folder.write("new.csv", heading + first + third);
  folder.write("old.csv", heading + "c,1,1,False,1,40,6,2\n");
  EXPECT_EQ(count({folder / "new.csv"}).second, "");
  EXPECT_THAT(count({folder.path()}).second, HasSubstr("opening hand: 1 of the games"));
}

}  // namespace
}  // namespace manamill
