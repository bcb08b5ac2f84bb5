#include "tests/jobs/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

constexpr const char* kOutsExample = MANAMILL_SOURCE_DIR "/jobs/examples/positions/outs.json";

Arguments brief_analysis(const Arguments& more) {
  return Arguments{"analyze"} + more + Arguments{"--bot", "mcts:iterations=400"};
}

TEST(Analyze, FindsTheOutThatGreedyGivesUp) {
  const Json found = result_of({"analyze", kOutsExample});
  EXPECT_EQ(found["best"], found["options"][0]["text"]);
  EXPECT_NEAR(found["win_probability"].get<double>(), 1.0 / 3, 0.04);
  int visits = 0;
  for (const Json& option : found["options"]) {
    EXPECT_GT(option["visits"], 0);
    visits += option["visits"].get<int>();
    if (option["text"] != found["greedy"]) continue;
    EXPECT_LT(option["win_probability"], found["win_probability"].get<double>() / 2);
  }
  EXPECT_EQ(visits, 5000);

  const std::string table = output_of(brief_analysis({kOutsExample}));
  double parts = 0;
  for (const char* part : {"life", "impact", "threat", "synergy", "resources", "potential"}) {
    parts += found["heuristic"]["own"][part].get<double>();
    EXPECT_THAT(table, testing::HasSubstr(part));
  }
  EXPECT_NEAR(parts, found["heuristic"]["own"]["total"].get<double>(), 1e-4);
  EXPECT_EQ(result_of(brief_analysis({kOutsExample, "--threads", "1"})),
            result_of(brief_analysis({kOutsExample, "--threads", "2"})));
}

TEST(Analyze, TakesAPositionOfAStoredGame) {
  const ScratchFolder run;
  output_of({"sim", "--decks", "red-aggro", "green-ramp", "--games", "2", "--out", run.path()});
  const Json choices = result_of({"replay", run.path(), "--game", "1"})["choices"];
  const auto late = std::find_if(choices.begin(), choices.end(), [](const Json& choice) {
    return choice["turn"] >= 10 && choice["player"] == 0;
  });
  ASSERT_NE(late, choices.end());
  const Json found = result_of(brief_analysis(
      {run.path(), "--game", "1", "--choice", std::to_string(late - choices.begin())}));
  EXPECT_EQ(found["played"], (*late)["text"]);
  EXPECT_EQ(found["greedy"], found["played"]);
  EXPECT_EQ(found["belief"][0]["deck"], "green-ramp");
  EXPECT_EQ(result_of(brief_analysis({run.path(), "--game", "1", "--turn", "0"}))["kind"],
            "mulligan");

  expect_refusal({"analyze", run.path(), "--game", "1"}, "either --choice N or --turn N");
  expect_refusal({"analyze", run.path(), "--game", "2", "--turn", "1"}, "has no game 2");
  expect_refusal({"analyze", run.path(), "--game", "1", "--turn", "999"}, "no decision that late");
}

TEST(Analyze, SaysWhyTheBestIsNotOfTheHighestValue) {
  const ScratchFolder run;
  output_of({"sim", "--decks", "red-aggro", "green-ramp", "--games", "1", "--out", run.path()});
  int explained = 0;
  for (int choice = 2; choice < 32; ++choice) {
    const Json found = result_of({"analyze", run.path(), "--game", "0", "--choice",
                                  std::to_string(choice), "--bot", "mcts:iterations=64"});
    const Json& options = found["options"];
    const Json& highest = *std::ranges::max_element(
        options,
        [](const Json& one, const Json& another) { return one["value"] < another["value"]; });
    ASSERT_EQ(found["why"].is_null(), highest == options[0]) << found;
    if (found["why"].is_null()) continue;
    EXPECT_THAT(found["why"].get<std::string>(),
                testing::HasSubstr(highest["text"].get<std::string>()));
    ++explained;
  }
  EXPECT_GT(explained, 0);
}

TEST(Analyze, RefusesWhatHoldsNoDecision) {
  const ScratchFolder folder;
  folder.write("two.json", R"([{"name": "dead", "B": {"life": 0}, "script": []},
                               {"name": "wrong", "script": [{"expect": {"A": {"life": 3}}}]}])");
  const std::string file = folder / "two.json";
  expect_refusal({"analyze", file}, "holds 2 scenarios; --name picks one");
  expect_refusal({"analyze", file, "--name", "deed"}, "did you mean 'dead'");
  expect_refusal({"analyze", file, "--name", "dead"}, "ends before anyone has a decision");
  expect_refusal({"analyze", file, "--name", "wrong"}, "wrong: step 1");
  expect_refusal({"analyze", file, "--game", "0"}, "is no run or shard");
  expect_refusal({"analyze", kOutsExample, "--bot", "greedy"}, "--bot must be mcts");
}

TEST(BeliefLibrary, IsAFolderThatARunRemembers) {
  const ScratchFolder folder;
  folder.write("decks/fliers.txt", "20 Island\n20 Plains\n4 Archangel\n");
  folder.write("decks/burn.txt", "20 Mountain\n20 Shock\n");
  const std::string bot = "mcts:iterations=4,belief=" + (folder / "decks").string();
  EXPECT_EQ(result_of({"analyze", kOutsExample, "--bot", bot})["belief"][0]["deck"], "fliers");

  const Arguments sim{"sim",    "--decks", "red-aggro", "--bots", bot,
                      "greedy", "--games", "2",         "--out",  folder / "run"};
  output_of(sim);
  folder.write("decks/burn.txt", "21 Mountain\n19 Shock\n");
  expect_refusal(sim, "library");
  folder.write("decks/burn.txt", "20 Mountain\n20 Shok\n");
  expect_refusal(sim, "burn.txt:2");
  expect_refusal({"sim", "--decks", "red-aggro", "--bots", "mcts:belief=stok"},
                 "a library is 'stock' or a folder");
}

}  // namespace
}  // namespace manamill
