// Runs that 0.1.0 began go on as it would have, where a new run would now differ.

#include "io/files/text_file.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

struct FirstReleaseRuns : testing::Test {
  static Json record_of(const std::string& name) {
    return parse_json(read_text(stored() / name / "run.json"));
  }
  static std::filesystem::path stored() { return MANAMILL_SOURCE_DIR "/tests/formats/0.1.0/runs"; }

  ScratchFolder folder;
};

// The digests are those that 0.1.0 gives.
TEST_F(FirstReleaseRuns, KeepTheSeatingOfOddGames) {
  const Arguments tournament{"tournament", "--bots", "random", "--out", folder / "run"};
  std::filesystem::copy(stored() / "gauntlet", folder / "run",
                        std::filesystem::copy_options::recursive);
  const Arguments gauntlet{
      "--format",         "gauntlet",      "--games", "3", "--decks", "white-black-control",
      "blue-red-control", "green-midrange"};
  EXPECT_EQ(result_of(tournament + gauntlet)["digest"], "21fcd0c807622c25");
  EXPECT_EQ(result_of(tournament + gauntlet, 2)["played"], 0);

  remove_all(folder / "run");
  Json record = record_of("swiss");
  record["config"].update({{"games", 1}, {"games-in-each-swiss-pairing", 1}});
  folder.write("run/run.json", record.dump());
  const Arguments swiss{"--format", "swiss", "--games", "1", "--rounds", "4"};
  const Arguments decks{"--decks",    "red-aggro",  "white-aggro",
                        "blue-aggro", "green-ramp", "black-midrange"};
  EXPECT_EQ(result_of(tournament + swiss + decks)["digest"], "2018975b0c7addde");
}

TEST_F(FirstReleaseRuns, KeepThePicksThatTheyBeganToLearnFrom) {
  Json record = record_of("swiss");
  record["command"] = "draft train";
  record["config"] = Json::parse(R"({"data": "6 picks, 439ab677483407cf", "model": "archetype",
      "holdout": 0.0, "validation": 0.05, "archetypes": 10, "networks": 1, "epochs": 1, "seed": 1,
      "cards": {}})");
  folder.write("run/run.json", record.dump());
  const std::string picks = MANAMILL_SOURCE_DIR "/tests/io/picks/pick-two.csv";
  const Finished run =
      run_program(program_with({"draft", "train", "--data", picks, "--model", "archetype",
                                "--epochs", "2", "--out", folder / "run"}));
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, testing::HasSubstr("the picks as 0.1.0 read them"));
}

}  // namespace
}  // namespace manamill
