#include "tests/jobs/program.hpp"
#include "tests/support/loopback_server.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::inputs_test {
namespace {

using testing::HasSubstr;

TEST(DeckShow, NamesUnsupportedCardsAndItsOutputReadsBack) {
  const ScratchFolder folder;
  folder.write("d", "Burn\n4x shock\n20 Mountain\n2 Shokc\n\n3 Wear/Tear\nMaybeboard\n1 Ponder\n");
  const Json shown = result_of({"deck", "show", folder / "d"});
  EXPECT_EQ(shown["title"], "Burn");
  EXPECT_EQ(shown["main"], Json({{"Mountain", 20}, {"Shock", 4}, {"Shokc", 2}}));
  EXPECT_EQ(shown["sideboard"], Json({{"Wear // Tear", 3}}));
  EXPECT_EQ(shown["unsupported"], Json({"Shokc", "Wear // Tear"}));
  EXPECT_EQ(shown["playable"], false);

  const std::string text = output_of({"deck", "show", folder / "d"});
  EXPECT_THAT(text, HasSubstr("did you mean 'Shock'"));
  for (const std::string& again : {text, shown.dump()}) {
    folder.write("d", again);
    const Json read = result_of({"deck", "show", folder / "d"});
    for (const char* key : {"title", "main", "sideboard", "maybeboard"})
      EXPECT_EQ(read[key], shown[key]);
  }
  folder.write("d", "-4 Shock\n");
  expect_refusal({"deck", "show", folder / "d"}, "d:1: the count of 'Shock'");
}

TEST(DeckFiles, PlayTheSameGamesInAnyFormat) {
  const ScratchFolder folder;
  folder.write("a.txt", "4 Shock\n8 Mountain\n");
  folder.write("b.txt", "Name;Count;Board\nMountain;8;main\nPonder;1;side\nShock;4;main\n");
  const auto digest = [&](const char* file) {
    return result_of({"sim", "--decks", folder / file, "--games", "4"})["digest"];
  };
  EXPECT_EQ(digest("a.txt"), digest("b.txt"));
}

TEST(DeckFiles, AnExportedCollectionIsAPoolToEvolveFrom) {
  const ScratchFolder folder;
  folder.write("own.csv", "Count,Name\n4,Shock\n4,Blaze\n1,Ponder\n4,Goblin King\n");
  const Finished run =
      run_program(program_with({"evolve", "--opponents", "red-aggro", "--pool", folder / "own.csv",
                                "--size", "12", "--require", "5 Shock", "--out", folder / "run"}));
  EXPECT_THAT(run.err, HasSubstr("unsupported cards are left out (1)"));
  EXPECT_THAT(run.err, HasSubstr("must have 5 Shock"));
}

TEST(CardsFetch, KeepsScryfallsPaceAndLeavesAFileToVerify) {
  LoopbackServer server;
  const ScratchFolder folder;
  const Json first = {
      {"has_more", true},
      {"next_page", server.url("/two")},
      {"data", Json::array({{{"id", "a"}, {"name", "Shock"}, {"mana_cost", "{R}"}}})}};
  server.on("/cards/search", {{.body = first.dump()}});
  server.on("/two", {{.body = R"({"data": [{"id": "a", "name": "Blaze", "mana_cost": "{G}"}]})"}});
  server.on("/cards/a/rulings", {{.body = R"({"data": []})"}});
  const Arguments fetch{"cards", "fetch", "--base-url", server.url(), "--out", folder / "cache"};
  const Json fetched = result_of(fetch + Arguments{"--set", "6ed", "--rulings"});
  EXPECT_EQ(fetched["cards"], 2);
  const auto requests = server.requests();
  ASSERT_EQ(requests.size(), 4);
  EXPECT_GE(requests[1].time - requests[0].time, std::chrono::milliseconds(500));
  EXPECT_GE(requests[3].time - requests[2].time, std::chrono::milliseconds(100));

  const Finished verify = run_program(program_with({"cards", "verify", fetched["file"], "--json"}));
  EXPECT_EQ(verify.status, 1);
  EXPECT_EQ(
      Json::parse(verify.out)["differences"],
      Json::array(
          {{{"name", "Blaze"}, {"fact", "mana_cost"}, {"ours", "{X}{R}"}, {"theirs", "{G}"}}}));
  expect_refusal(fetch, "either --set or --bulk");
  expect_refusal(fetch + Arguments{"--bulk", "oracle-cards"}, "status 404");
}

}  // namespace
}  // namespace manamill::inputs_test
