#include <map>
#include <set>

#include "io/files/text_file.hpp"
#include "tests/jobs/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

/// A table for a deck of forty Forests, whose one hand greedy would never keep.
std::string forest_book(const std::string& hands, int version = 1) {
  return R"({"format": "manamill-book", "format_version": )" + std::to_string(version) +
         R"(, "decks": [{"name": "forests", "cards": {"Forest": 40}, "hands": [)" + hands + "]}]}";
}

std::string seven_lands(const std::string& advice) {
  return R"({"mulligans": 0, "starts": true, "lands": 7, "plays": 0, "advice": ")" + advice + "\"}";
}

TEST(Book, LearnsFromExploringGamesWhatBeatsKeepingByLot) {
  const ScratchFolder folder;
  const std::string book = folder / "books/red.book";
  const Arguments sim{"sim", "--decks", "red-aggro", "--games", "1500", "--bots"};
  output_of(sim + Arguments{"greedy:book=explore", "--out", folder / "run"});
  const Json built = result_of({"book", folder / "run", folder / "run", "--out", book});
  EXPECT_EQ(Json::parse(read_text(book).text)["decks"][0]["hands"], built["decks"][0]["hands"]);
  EXPECT_EQ(built["decks"][0]["games"], 3000);

  int first_hands = 0;
  std::map<int, std::set<std::string>> advice;
  for (const Json& hand : built["decks"][0]["hands"]) {
    if (hand["mulligans"] != 0) continue;
    first_hands += hand["dealt"].get<int>();
    if (!hand["advice"].is_null()) advice[hand["lands"]].insert(hand["advice"].get<std::string>());
  }
  EXPECT_EQ(first_hands, 3000);
  EXPECT_THAT(advice[0], testing::ElementsAre("mulligan"));
  EXPECT_THAT(advice[3], testing::ElementsAre("keep"));
  EXPECT_GT(result_of(sim + Arguments{"greedy:book=" + book, "greedy:book=explore"})["low"], 0.55);
  EXPECT_THAT(output_of({"book", folder / "run"}), testing::HasSubstr("A mulligan scores"));

  expect_refusal({"book", folder / "run", "--out", book}, "exists already");
  expect_refusal({"book", folder / "run", "--decks", "red-agro"}, "did you mean 'red-aggro'");
  expect_refusal({"book", book}, "is no run's folder");
}

TEST(Book, SaysNothingOfHandsThatWereNeverKept) {
  const ScratchFolder run;
  output_of(sim_of(300, {"--out", run.path()}));
  expect_refusal({"book", run.path()}, "one of the runs' bots: greedy random");
  const Finished built =
      run_program(program_with({"book", run.path(), "--bot", "greedy", "--json"}));
  EXPECT_THAT(built.err, testing::HasSubstr("book=explore"));
  const Json decks = Json::parse(built.out)["decks"];
  ASSERT_EQ(decks.size(), 1);
  const Json& landless = decks[0]["hands"][0];
  EXPECT_EQ(landless["lands"], 0);
  EXPECT_EQ(landless["kept"], 0);
  EXPECT_EQ(landless["advice"], nullptr);
}

TEST(Book, IsCheckedAndRememberedByARun) {
  const ScratchFolder folder;
  folder.write("forests.txt", "40 Forest\n");
  const std::string bot = "greedy:book=" + (folder / "b").string();
  const Arguments sim{"sim", "--decks", folder / "forests.txt", "--bots", bot, "--games",
                      "1",   "--out",   folder / "run"};
  folder.write("b", forest_book(seven_lands("keep")));
  output_of(sim);
  const Json choices = result_of({"replay", folder / "run", "--game", "0"})["choices"];
  EXPECT_EQ(choices[0]["verb"], "no");
  EXPECT_EQ(choices[1]["verb"], "yes");
  EXPECT_THAT(
      run_program(program_with({"sim", "--decks", "red-aggro", "--games", "1", "--bots", bot})).err,
      testing::HasSubstr("a table for none of the decks"));

  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {forest_book(seven_lands("mulligan")), "book"},
           {forest_book(seven_lands("kep")), "b: deck 1, hand 1: "},
           {forest_book(seven_lands("keep") + "," + seven_lands("keep")), "hand 2: this hand has"},
           {forest_book("", 2), "format version 2"},
           {"[]", "is not an opening book"}}) {
    folder.write("b", text);
    expect_refusal(sim, cause);
  }
}

}  // namespace
}  // namespace manamill
