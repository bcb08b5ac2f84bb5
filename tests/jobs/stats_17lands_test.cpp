#include <fstream>

#include "io/files/text_file.hpp"
#include "tests/jobs/card_metrics.hpp"

namespace manamill {
namespace {

constexpr const char* kFourHumanGames =
    "won,main_colors,on_play,num_mulligans,num_turns,"
    "deck_Axe,opening_hand_Axe,drawn_Axe,tutored_Axe,"
    "\"deck_Bo, Bold\",\"opening_hand_Bo, Bold\",\"drawn_Bo, Bold\",\"tutored_Bo, Bold\"\n"
    "True,WR,True,0,8,3,1,1,0,1,0,1,0\n"
    "False,WR,False,1,10,3,0,1,1,1,0,0,0\n"
    "True,WR,False,0,6,2,0,0,0,1,0,0,1\n"
    "False,BG,True,2,9,1,0,0,0,1,1,1,0\n";

struct StatsOfHumans : testing::Test {
  void SetUp() override { folder.write("games.csv", kFourHumanGames); }

  ScratchFolder folder;
  std::filesystem::path file = folder / "games.csv";
};

TEST_F(StatsOfHumans, WeighEachGameByCopies) {
  const Json stats = result_of({"stats", file});
  EXPECT_EQ(stats["games"], 4);
  const Json axe = row_named(stats["cards"], "Axe");
  EXPECT_EQ(axe["gp_wr"], 5 / 9.0);
  EXPECT_EQ(axe["oh_wr"], 1);
  EXPECT_EQ(axe["gd_wr"], 0.5);
  EXPECT_EQ(axe["gih_wr"], 2 / 3.0);
  EXPECT_EQ(axe["gih_games"], 3);
  EXPECT_EQ(axe["gns_wr"], 3 / 5.0);
  EXPECT_EQ(axe["iwd"], 2 / 3.0 - 3 / 5.0);
  EXPECT_TRUE(axe["cast_rate"].is_null());
  // Drawn twice with one copy, it is unseen 0 times and not -1.
  EXPECT_EQ(row_named(stats["cards"], "Bo, Bold")["gns_games"], 1);

  const Json deck = row_named(stats["decks"], "WR");
  EXPECT_EQ(deck["win_rate"], 2 / 3.0);
  EXPECT_EQ(deck["on_draw_wr"], 0.5);
  EXPECT_EQ(deck["turns"], 8);
  EXPECT_EQ(deck["mulligan_rate"], 1 / 3.0);
  // Won with both and with neither, and lost with each alone.
  EXPECT_EQ(stats["pairs"].at(0)["synergy"], 2);
  EXPECT_EQ(result_of({"stats", file, "--decks", "BG", "--bots", "human"})["games"], 1);
}

TEST_F(StatsOfHumans, CountAFileOnceAndNeverOverwriteIt) {
  folder.write("copy.csv", kFourHumanGames);
  EXPECT_EQ(result_of({"stats", file, file, folder / "copy.csv"})["games"], 4);
  expect_refusal({"stats", file, "--csv", folder / "./games.csv"}, "is an input");
  output_of({"stats", file, "--csv", folder / "cards.csv"});
  EXPECT_THAT(read_text(folder / "cards.csv").text, testing::HasSubstr("\n\"Bo, Bold\",4,2,0.5,"));
}

TEST_F(StatsOfHumans, RefuseWhatIsNoWholeGameFile) {
  expect_refusal({"stats", folder / "none"}, "none: cannot read");
  folder.write("games.csv", std::string(kFourHumanGames) + "True,WR,True,0,8,x,1,1,0,1,0,1,0\n");
  expect_refusal({"stats", file}, "games.csv:6: 'deck_Axe' must be a whole number");
  folder.write("games.csv", "won,deck_Axe,drawn_Axe\n");
  expect_refusal({"stats", file}, "'opening_hand_Axe' is missing");
  folder.write("games.csv", "pick,pack_card_Axe\n");
  expect_refusal({"stats", file}, "not a 17Lands game file");
}

std::vector<std::string> cells_of_line(const std::string& line) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter == ',' && !quoted) {
      cells.emplace_back();
    } else {
      cells.back() += letter;
    }
  }
  return cells;
}

TEST_F(StatsOfHumans, EqualAPlainCountOfARealFile) {
  const char* data = std::getenv("MANAMILL_TEST_DATA");
  if (data == nullptr) GTEST_SKIP() << "MANAMILL_TEST_DATA is not set";
  file = std::filesystem::path(data) / "draft/samples/BLB.game.extra_index_column.csv";

  std::ifstream lines(file);
  std::string line;
  std::getline(lines, line);
  const std::vector<std::string> heading = cells_of_line(line);
  ExpectedMetrics expected;
  while (std::getline(lines, line)) {
    const std::vector<std::string> cells = cells_of_line(line);
    std::map<std::string, CopiesByPlace> cards;
    bool won = false;
    for (std::size_t column = 0; column < heading.size(); ++column) {
      const std::size_t cut = heading[column].rfind('_');
      const std::string place = heading[column].substr(0, cut);
      if (place == "won") won = cells[column] == "True";
      if (place == "deck" || place == "opening_hand" || place == "drawn" || place == "tutored") {
        cards[heading[column].substr(cut + 1)][place] = std::stoi(cells[column]);
      }
    }
    for (const auto& [name, copies] : cards) expected.add(name, copies, won);
  }
  const Json stats = result_of({"stats", file});
  EXPECT_EQ(stats["games"], 41);
  expected.expect_in(stats);
}

}  // namespace
}  // namespace manamill
