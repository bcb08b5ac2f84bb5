#include "io/runs/run_folder.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/files/folder.hpp"
#include "io/files/periodic_timer.hpp"
#include "io/files/sealed_file.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

struct Runs : testing::Test {
  static Json with_deck(std::vector<std::string> cards) {
    return {{"decks", decks_setting(std::vector<DeckList>{{"burn", std::move(cards)}})}};
  }

  /// Opens the run with some settings changed, and tells whether it resumed.
  bool open(const Json& changes = Json::object(), const std::string& command = "sim") {
    Json settings = {{"games", 10}, {"seed", UINT64_MAX}, {"rate", 0.1}};
    settings.update(with_deck({"Shock", "Shock"}));
    settings.update(changes);
    RunFolder opened(run, command, settings, {.own = cards});
    opened.begin();
    return opened.resumed();
  }

  std::string refusal(const Json& changes = Json::object()) {
    return refusal_of([&] { return open(changes); });
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "new/run";
  std::vector<SourceFile> cards{{"some/where/mine.cards", "card Mine\n"}};
};

TEST_F(Runs, ResumeAndExtend) {
  EXPECT_FALSE(open());
  EXPECT_TRUE(open());
  EXPECT_TRUE(open({{"games", 20}}));
  EXPECT_EQ(read_run(run)["config"]["games"], 20);
  EXPECT_THAT(refusal(), HasSubstr("--games was 20 and is now 10, but it may only rise"));
}

TEST_F(Runs, RefuseAnyOtherChangeByName) {
  open();
  const Json before = read_run(run);
  EXPECT_THAT(refusal({{"games", 20}, {"seed", UINT64_MAX - 1}}), HasSubstr("--seed was"));
  EXPECT_THAT(refusal({{"rate", 0.2}}), HasSubstr("--rate was 0.1 and is now 0.2"));
  EXPECT_THAT(refusal({{"model", "big"}}), HasSubstr(R"(--model was none and is now "big")"));
  EXPECT_THAT(refusal(with_deck({"Shock"})),
              HasSubstr("--decks[0].cards.Shock was 2 and is now 1"));
  EXPECT_THAT(refusal_of([&] { return open(Json::object(), "evolve"); }), HasSubstr("run of sim"));
  cards[0].text += "  type: Land\n";
  EXPECT_THAT(refusal(), HasSubstr("--cards.mine.cards was"));
  EXPECT_EQ(read_run(run), before);
}

TEST_F(Runs, KeepTheirCardFiles) {
  open();
  cards = read_cards_of_run(run).own;
  ASSERT_EQ(cards.size(), 1);
  EXPECT_EQ(cards[0].text, "card Mine\n");
  EXPECT_TRUE(open());
}

TEST_F(Runs, HaveOneWriterAtATime) {
  const RunFolder first(run, "sim", Json::object(), {});
  EXPECT_THAT(refusal(), HasSubstr("another job is writing"));
}

TEST_F(Runs, StayLockedWhileAnyRankOfTheJobLives) {
  open();
  {
    const RunLock survivor(run, RunLock::Role::Join);
    EXPECT_TRUE(is_being_written(run));
    EXPECT_THAT(refusal(), HasSubstr("another job is writing"));
  }
  EXPECT_FALSE(is_being_written(run));
  EXPECT_TRUE(open());
}

TEST_F(Runs, KnowAJobOnAnotherMachineByItsStatusAlone) {
  open();
  int games = 0;
  const auto write = [&](std::int64_t age) {
    const Json status = {{"format", "manamill-status"},
                         {"state", "running"},
                         {"games", ++games},
                         {"host", "another machine"},
                         {"updated", std::time(nullptr) - age}};
    write_sealed(run / "status.json", status.dump(), IfExists::Replace);
  };
  write(0);
  PeriodicTimer other_job(std::chrono::milliseconds(50), [&] { write(0); });
  EXPECT_TRUE(is_being_written(run));
  EXPECT_THAT(refusal(), HasSubstr("another job is writing"));
  other_job.stop();
  EXPECT_TRUE(open()) << "a status that has stopped changing blocks nothing";
  write(3600);
  EXPECT_FALSE(is_being_written(run));
}

TEST_F(Runs, ShareAFolderWithLogsButNotWithOtherResults) {
  folder.write("new/run/model.h5", "precious");
  EXPECT_THAT(refusal(), HasSubstr("holds 'model.h5'"));
  std::filesystem::rename(run / "model.h5", run / "job.log");
  EXPECT_FALSE(open());
}

TEST_F(Runs, RefuseAForeignOrLaterRecord) {
  folder.write("new/run/run.json", R"({"name": "someone else's"})");
  EXPECT_THAT(refusal(), HasSubstr("not the record of a Manamill run"));
  folder.write(
      "new/run/run.json",
      R"({"format": "manamill-run", "format_version": 3, "command": "sim", "config": {}})");
  EXPECT_THAT(refusal(), HasSubstr("later Manamill"));
}

TEST_F(Runs, ClearAwayWhatAKilledJobLeftUnsealed) {
  open();
  folder.write("new/run/shards/games-0.h5.1.unsealed", "half");
  open();
  EXPECT_TRUE(std::filesystem::is_empty(run / "shards"));
}

}  // namespace
}  // namespace manamill
