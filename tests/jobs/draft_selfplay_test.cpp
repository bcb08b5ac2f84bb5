#include "io/files/text_file.hpp"
#include "io/picks/draft_model_file.hpp"
#include "jobs/drafting/selfplay/deck_regression.hpp"
#include "tests/jobs/program.hpp"
#include "tests/support/sets.hpp"

namespace manamill {
namespace {

struct DraftSelfplay : testing::Test {
  [[nodiscard]] Arguments words(const std::string& run, int epochs, int pods = 4,
                                int eval_pods = 0) const {
    return Arguments{"draft",      "selfplay", "--out",
                     folder / run, "--epochs", std::to_string(epochs)} +
           Arguments{"--epoch-pods", std::to_string(pods), "--eval-pods",
                     std::to_string(eval_pods)};
  }
  [[nodiscard]] std::vector<float> weights(const std::string& run) const {
    return read_draft_model(folder / run / "model.h5").arrays.at("weights").values;
  }

  ScratchFolder folder;
};

TEST_F(DraftSelfplay, LearnsAPickerWhoseDecksBeatTheDefaults) {
  const Json result = result_of(words("run", 1, 200, 25));
  EXPECT_EQ(result["pods"], 200);
  EXPECT_EQ(result["games"], 1600);
  EXPECT_EQ(result["evaluation"]["games"], 800);
  EXPECT_GT(result["evaluation"]["low"], 0.5);
  EXPECT_EQ(Json::parse(read_text(folder / "run/metrics.jsonl").text)["score_games"], 200);

  const std::string picker = result["evaluation"]["picker"];
  EXPECT_EQ(result_of({"draft", "sim", "--pods", "2", "--pickers", picker})["picks"], 720);
}

TEST_F(DraftSelfplay, LearnsTheSameOnAnyRanksAndAcrossRestarts) {
  static_cast<void>(result_of(words("whole", 4)));
  static_cast<void>(result_of(words("parts", 2), 3));
  const std::vector<float> halfway = weights("parts");
  static_cast<void>(result_of(words("parts", 4)));
  EXPECT_EQ(weights("parts"), weights("whole"));
  EXPECT_NE(weights("parts"), halfway);
  EXPECT_EQ(std::ranges::count(read_text(folder / "parts/metrics.jsonl").text, '\n'), 4);
  const Json verified = result_of({"replay", folder / "parts", "--verify"});
  EXPECT_EQ(verified["games"], 4 * 4 * 8);
  EXPECT_EQ(verified["mismatches"], 0);
  const Json stats = result_of({"stats", folder / "parts"});
  EXPECT_EQ(stats["games"], 4 * 4 * 8);
  EXPECT_LE(stats["decks"].size(), 25U) << "one for each choice of colours, of 128 decks";

  expect_refusal(words("parts", 4, 5), "--epoch-pods was 4");
  expect_refusal({"draft", "selfplay", "--out", folder / "endless"}, "--epochs N or --minutes M");
}

TEST(DeckRegressionFit, FindsTheCardThatWins) {
  const CardSet& set = sixth_edition();
  DeckRegression regression(set, std::vector<Points>(set.cards.size()));
  const std::vector<DraftCard> strong{7, 9};
  const std::vector<DraftCard> weak{8, 9};
  for (int game = 0; game < 8000; ++game) regression.add_game(strong, weak, game % 4 == 0 ? -1 : 1);
  regression.fit();
  // The ridge leaves 16,000 parts in 17,000 of the true lead of a half.
  EXPECT_NEAR(regression.strength(strong) - regression.strength(weak), 0.5 * 16 / 17, 1e-9);
  EXPECT_GT(regression.card_values()[7], 0.2);
  EXPECT_NEAR(regression.card_values()[9], 0, 1e-9);
}

}  // namespace
}  // namespace manamill
