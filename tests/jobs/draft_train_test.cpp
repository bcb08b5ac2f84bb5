#include "io/files/text_file.hpp"
#include "io/picks/draft_model_file.hpp"
#include "jobs/drafting/picks/typed_cards.hpp"
#include "tests/jobs/program.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kHumanPicksHeading =
    "draft_id,pack_number,pick_number,pick,pack_card_Axe,\"pack_card_Bo, Bold\",pack_card_Dûl,"
    "pool_Axe,\"pool_Bo, Bold\",pool_Dûl\n";

/// Sixty drafters who all take Dûl, then Bo, then Axe.
struct HumanPicks : testing::Test {
  void SetUp() override {
    std::string text = kHumanPicksHeading;
    for (int draft = 0; draft < 60; ++draft) {
      for (const char* row : {",0,0,Dûl,1,1,1,0,0,0\n", ",0,1,\"Bo, Bold\",1,1,0,0,0,1\n",
                              ",0,2,Axe,1,0,0,0,1,1\n"}) {
        text += std::to_string(draft) + row;
      }
    }
    folder.write("picks.csv", text);
  }

  [[nodiscard]] Arguments train(const char* run, const Arguments& more = {}) const {
    return Arguments{"draft", "train", "--data", data, "--out", folder / run} + more;
  }
  [[nodiscard]] Arguments eval(const std::string& picker, const Arguments& more = {}) const {
    return Arguments{"draft", "eval", "--picker", picker, "--data", data} + more;
  }
  [[nodiscard]] std::string bytes_of(const char* file) const {
    return read_bytes(folder / file, SIZE_MAX / 2);
  }

  ScratchFolder folder;
  std::string data = folder / "picks.csv";
  Arguments small{"--width", "16", "--networks", "2"};
};

TEST_F(HumanPicks, TeachEveryKindOfModel) {
  for (const char* kind : {"context", "mlp", "archetype"}) {
    const Json trained = result_of(train(kind, {"--model", kind, "--epochs", "2"}));
    EXPECT_EQ(trained["picks"], 180);
    const std::string picker = "model:" + trained["model"].get<std::string>();
    const Json accuracy = result_of(eval(picker));
    EXPECT_EQ(accuracy["picks"], 180);
    EXPECT_EQ(accuracy["top1"], 1) << kind;
    const Json ranking = result_of({"draft", "pick", "--picker", picker, "--pack", "2x axe", "bo",
                                    "--pool", "DUL"})["ranking"];
    ASSERT_EQ(ranking.size(), 2);
    EXPECT_EQ(ranking[0]["name"], "Bo, Bold");
    EXPECT_NEAR(ranking[0]["probability"], 1 - ranking[1]["probability"].get<double>(), 1e-6);
  }
  EXPECT_EQ(result_of(eval("archetype:" + (folder / "archetype/weights.json").string())),
            result_of(eval("model:" + (folder / "archetype/model.h5").string())));
}

TEST_F(HumanPicks, AreScoredByPackAndPick) {
  const Json accuracy = result_of(eval("random"));
  EXPECT_NEAR(accuracy["top1"], (1 / 3.0 + 1 / 2.0 + 1) / 3, 1e-9);
  EXPECT_EQ(accuracy["by_pick"].at(1)["pick"], 2);
  EXPECT_EQ(accuracy["by_pick"].at(1)["top1"], 0.5);
  EXPECT_EQ(accuracy["by_pack"].at(0)["picks"], 180);
}

TEST_F(HumanPicks, AreHeldOutAlikeByTrainAndEval) {
  const Json trained =
      result_of(train("run", small + Arguments{"--holdout", "0.3", "--validation", "0.2"}));
  const int held = result_of(eval("random", {"--holdout", "0.3"}))["picks"];
  const int unlearnt = result_of(eval("random", {"--holdout", "0.5"}))["picks"];
  EXPECT_EQ(trained["holdout_picks"], held);
  EXPECT_EQ(trained["training_picks"], 180 - unlearnt);
  EXPECT_EQ(Json::parse(bytes_of("run/accuracy.json"))["picks"], unlearnt - held);
  expect_refusal(train("none", {"--holdout", "1"}), "leave no draft to learn from");
  expect_refusal(train("none", {"--layers", "2"}), "--layers does not go with --model context");
  EXPECT_FALSE(std::filesystem::exists(folder / "none"));
}

TEST_F(HumanPicks, GiveTheSameModelConvertedExtendedAndOnRanks) {
  output_of(train("straight", small + Arguments{"--epochs", "3", "--threads", "1"}));
  output_of(train("run", small + Arguments{"--epochs", "1"}), 2);
  const Arguments convert{"draft", "convert", "--data", data, "--out", folder / "picks.h5"};
  EXPECT_EQ(result_of(convert)["drafts"], 60);
  expect_refusal(convert, "exists already");
  data = folder / "picks.h5";
  output_of(train("run", small + Arguments{"--epochs", "3"}));
  const StoredDraftModel extended = read_draft_model(folder / "run/model.h5");
  for (const auto& [name, array] : read_draft_model(folder / "straight/model.h5").arrays) {
    EXPECT_EQ(extended.arrays.at(name).values, array.values) << name;
  }
  EXPECT_EQ(std::ranges::count(bytes_of("run/metrics.jsonl"), '\n'), 3);

  folder.write("other.csv", kHumanPicksHeading + std::string("a,0,0,Axe,1,1,1,0,0,0\n"));
  data = folder / "other.csv";
  expect_refusal(train("run", small + Arguments{"--epochs", "3"}), "--data was \"180 picks");
}

TEST_F(HumanPicks, AreLearntUntilASignalComes) {
  Process job(program_with(
      train("run", small + Arguments{"--epochs", "100000", "--seal-every", "0.1", "--json"})));
  ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "run/model.h5"); }));
  job.signal(SIGTERM);
  const Finished stopped = job.wait();
  ASSERT_EQ(stopped.status, 75) << stopped.err;
  EXPECT_EQ(Json::parse(stopped.out)["epochs"],
            std::ranges::count(bytes_of("run/metrics.jsonl"), '\n'));
  EXPECT_GT(Json::parse(stopped.out)["epochs"], 0);
}

TEST_F(HumanPicks, WithUnknownCardsAreRefusedOrCounted) {
  folder.write("weights.json", R"({"Axe": {"X": 1}, "Dûl": {"X": 2}})");
  const std::string picker = "archetype:" + (folder / "weights.json").string();
  expect_refusal(eval(picker), "picks.csv:2: the picker does not know 'Bo, Bold'");
  EXPECT_EQ(result_of(eval(picker, {"--allow-unknown"}))["unknown_picks"], 180);
  expect_refusal({"draft", "pick", "--picker", picker, "--pack", "Axes"},
                 "--pack: the picker does not know 'Axes' (did you mean 'Axe'?)");
}

TEST_F(HumanPicks, GiveAlsaAndAta) {
  // With two seats, Axe comes round at the third pick, and Bo is seen in two different packs.
  const Json cards = result_of({"draft", "stats", "--data", data, "--seats", "2"})["cards"];
  EXPECT_EQ(cards, Json::parse(R"([
    {"name": "Dûl", "seen": 60, "alsa": 1.0, "taken": 60, "ata": 1.0},
    {"name": "Bo, Bold", "seen": 120, "alsa": 1.5, "taken": 60, "ata": 2.0},
    {"name": "Axe", "seen": 120, "alsa": 2.5, "taken": 60, "ata": 3.0}])"));
}

TEST(TypedCards, AreFoundAsPeopleWriteThem) {
  const Arguments known{"Lim-Dûl's Vault", "Fire // Ice", "Jace, One", "Jace, Two", "4 Winds"};
  EXPECT_THAT(typed_cards(Arguments{"lim duls vault", "Fire/Ice", "fire (MH2) 290\n2 jace two",
                                    "4 winds", "1x Jace, One // Back"},
                          known, "--pool"),
              ElementsAre(known[0], known[1], known[1], known[3], known[3], known[4], known[2]));
  EXPECT_THAT(refusal_of([&] { return typed_cards(Arguments{"Jace"}, known, "--pool"); }),
              HasSubstr("--pool: the picker does not know 'Jace'"));
}

TEST(DraftSamples, AllLoad) {
  const char* const data = std::getenv("MANAMILL_TEST_DATA");
  if (data == nullptr) GTEST_SKIP() << "MANAMILL_TEST_DATA is not set";
  for (const auto& [file, picks] : {std::pair{"samples/VOW.draft.2021_header.csv", 99},
                                    {"samples/NEO.draft.csv", 99},
                                    {"samples/MH3.draft.csv", 999},
                                    {"samples/BLB.draft.extra_index_column.csv", 117},
                                    {"draft_data.DSK.PremierDraft.train80.csv.gz", 78'792}}) {
    const std::string path = std::string(data) + "/draft/" + file;
    EXPECT_EQ(result_of({"draft", "stats", "--data", path})["picks"], picks) << file;
  }
}

}  // namespace
}  // namespace manamill
