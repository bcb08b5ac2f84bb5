#include <map>

#include "io/files/text_file.hpp"
#include "io/pods/pod_log.hpp"
#include "tests/jobs/program.hpp"

namespace manamill::cube_draft_test {
namespace {

using testing::HasSubstr;

struct CubeDraft : testing::Test {
  [[nodiscard]] static Arguments small(const std::string& set, const Arguments& more) {
    return Arguments{"draft", "sim", "--set", set, "--seats", "2", "--rounds", "1"} + more;
  }

  /// The most copies of one card in any pod.
  [[nodiscard]] int most_copies(const std::string& set, const Arguments& more = {}) {
    const std::filesystem::path run = folder / std::to_string(++runs);
    static_cast<void>(
        result_of(small(set, Arguments{"--pack-size", "5", "--pods", "60", "--out", run} + more)));
    int most = 0;
    for (const auto& log : list_pod_logs(run / "shards")) {
      for (const PodRecord& pod : read_pod_records(log)) {
        std::map<DraftCard, int> copies;
        for (const DraftCard card : pod.picks) most = std::max(most, ++copies[card]);
      }
    }
    return most;
  }

  const std::string files = MANAMILL_SOURCE_DIR "/tests/io/lists/files/";
  ScratchFolder folder;
  int runs = 0;
};

TEST_F(CubeDraft, APodGetsNoMoreCopiesThanTheCubeHolds) {
  EXPECT_EQ(most_copies(files + "cube-singleton.txt"), 1);
  EXPECT_EQ(most_copies(files + "cube-maybeboard.csv"), 1);
  EXPECT_EQ(most_copies(files + "collection.csv"), 2);
  folder.write("plain.txt", "5 Shock\n5 Maro\n30 Forest\n");
  EXPECT_EQ(most_copies(folder / "plain.txt"), 5);
  EXPECT_GT(most_copies(folder / "plain.txt", {"--booster", "rarity"}), 5);
}

TEST_F(CubeDraft, TooSmallACubeIsRefusedAndTooShortAListIsNamed) {
  expect_refusal(small(files + "cube-singleton.txt", {"--out", folder / "run"}),
                 "it holds 20 cards, but 2 seats with 1 packs of 15 need 30");
  EXPECT_FALSE(exists(folder / "run"));
  expect_refusal({"draft", "sim", "--set", files + "cube-draftmancer.txt"}, "its sheet 'Filler'");
  expect_refusal(small(files + "set-forge.dck", {"--booster", "cube"}), "too small");
  EXPECT_THAT(run_program(program_with(small(files + "set-forge.dck", {}))).err,
              HasSubstr("cards repeat"));
}

/// Release 0.1.0 wrote that run, and dealt the maybeboard. The digest is its own for nine pods.
TEST_F(CubeDraft, ARunGoesOnWithTheBoostersThatItBeganWith) {
  std::filesystem::copy(MANAMILL_SOURCE_DIR "/tests/jobs/first_release_pods", folder.path(),
                        std::filesystem::copy_options::recursive);
  const Arguments words =
      small(folder / "cube.txt", {"--pack-size", "4", "--pickers", "random", "--pods", "9", "--out",
                                  folder / "run", "--json"});
  const Finished extended = run_program(program_with(words));
  ASSERT_EQ(extended.status, 0) << extended.err;
  EXPECT_EQ(Json::parse(extended.out)["played"], 7);
  EXPECT_EQ(Json::parse(extended.out)["digest"], "7bc324b8f6ca257d");
  EXPECT_THAT(extended.err, HasSubstr("goes on with its own"));
  folder.write("cube.txt", "Shock\nBlaze\n");
  expect_refusal(words, "has changed, or Manamill 0.1.0");
}

TEST_F(CubeDraft, NewRunsRecordTheirCollation) {
  static_cast<void>(result_of({"draft", "sim", "--pods", "1", "--out", folder / "pods"}));
  static_cast<void>(result_of({"draft", "selfplay", "--epochs", "1", "--epoch-pods", "1",
                               "--eval-pods", "0", "--out", folder / "selfplay"}));
  for (const char* run : {"pods", "selfplay"}) {
    EXPECT_EQ(parse_json(read_text(folder / run / "run.json"))["config"]["booster"], "printed");
  }
}

TEST_F(CubeDraft, ACommandThatPlaysADeckSaysWhatItPassedOver) {
  folder.write("deck.csv", "Count,Name,Where\n20,Mountain,Main\n2,Blaze,Sideboard\n");
  EXPECT_THAT(
      run_program(program_with({"sim", "--decks", folder / "deck.csv", "--games", "2"})).err,
      HasSubstr("the column 'Where'"));
}

}  // namespace
}  // namespace manamill::cube_draft_test
