#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

/// The parameter is the number of ranks.
struct BadInput : testing::TestWithParam<int> {
  static void expect_refused(const Arguments& words, const std::string& cause) {
    expect_refusal(words, cause, GetParam());
  }

  ScratchFolder folder;
};

TEST_P(BadInput, AMissingFile) {
  expect_refused({"sim", "--decks", folder / "gone.txt", "--out", folder / "run"},
                 "gone.txt: cannot read: No such file");
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST_P(BadInput, AnUnknownBot) {
  expect_refused({"sim", "--decks", "red-aggro", "--bots", "gredy"}, "did you mean 'greedy'");
}

TEST_P(BadInput, AMisspeltCard) {
  folder.write("d.txt", "20 Mountain\n4 Shokc\n");
  expect_refused({"sim", "--decks", folder / "d.txt"}, "d.txt:2: ");
}

TEST_P(BadInput, ANonsenseNumber) {
  expect_refused({"sim", "--decks", "red-aggro", "--games", "ten"}, "--games must be a whole");
}

TEST_P(BadInput, AnOutThatIsAFile) {
  folder.write("file", "");
  expect_refused(sim_of(2, {"--out", folder / "file"}), "cannot make the folder");
}

INSTANTIATE_TEST_SUITE_P(AloneAndOnThreeRanks, BadInput, testing::Values(kAlone, 3));

TEST(CommandLine, TakesOnlyPlainNumbersWithinBounds) {
  for (const char* games :
       {"0", "-1", "1.5", "1e3", "0x10", "5 ", "1,000", "99999999999999999999"}) {
    expect_refusal({"sim", "--decks", "red-aggro", "--games", games}, "--games must be a whole");
  }
  expect_refusal(sim_of(2, {"--threads", "0"}), "--threads must be");
  expect_refusal(sim_of(2, {"--seed", "-1"}), "--seed must be");
  expect_refusal({"bench", "--seconds", "nan"}, "--seconds must be a number");
}

TEST(CommandLine, SaysWhatIsWrongWithItsWords) {
  expect_refusal({"smi"}, "did you mean 'sim'");
  expect_refusal({"cards"}, "'cards list'");
  expect_refusal({"sim"}, "--decks is required");
  expect_refusal({"cards", "show"}, "NAME is required");
  expect_refusal(sim_of(2, {"--thread", "1"}), "did you mean '--threads'");
  expect_refusal(sim_of(2, {"extra"}), "unexpected word 'extra'");
  expect_refusal(sim_of(2, {"--games", "3"}), "--games takes one value");
  expect_refusal(sim_of(2, {"--out"}), "--out needs a value");
  expect_refusal(sim_of(2, {"--out", ""}), "--out needs a value");
  expect_refusal(sim_of(2, {"--out", "--json"}), "--out needs a value");
  expect_refusal({"sim", "--decks", "a", "b", "c"}, "--decks takes at most 2 values");
}

TEST(CommandLine, WinsOverTheConfigFile) {
  const ScratchFolder folder;
  folder.write("c.json", R"({"decks": ["red-aggro", "white-blue-control"], "games": 5, "seed": 7,
                             "bots": ["greedy", "random"], "json": true})");
  EXPECT_EQ(Json::parse(output_of({"sim", "--config", folder / "c.json", "--games=9"}))["digest"],
            result_of(sim_of(9, {"--seed", "7"}))["digest"]);

  folder.write("c.json", R"({"gmaes": 5})");
  expect_refusal(sim_of(2, {"--config", folder / "c.json"}), "'gmaes' (did you mean 'games'?)");
  folder.write("c.json", R"({"seed": 1.5})");
  expect_refusal(sim_of(2, {"--config", folder / "c.json"}), "c.json: 'seed' must be a whole");
}

}  // namespace
}  // namespace manamill
