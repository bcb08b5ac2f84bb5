// Runs whose files have been damaged, copied or lost.

#include "tests/jobs/writing_jobs.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

struct RunDamage : WritingJobs {
  /// As a file manager names it, which sorts it before the original.
  [[nodiscard]] std::string copy_first_shard() const {
    const std::filesystem::path shard = first_shard();
    std::string name = shard.stem().string() + " (1).h5";
    std::filesystem::copy(shard, shard.parent_path() / name);
    return name;
  }

  /// The result of a command that must succeed, and name the file on standard error.
  static Json result_naming(const std::string& file, const Arguments& words, int ranks = kAlone) {
    const Finished finished = run_program(program_with(words + Arguments{"--json"}, ranks));
    EXPECT_EQ(finished.status, 0) << finished.err;
    EXPECT_THAT(finished.err, HasSubstr(file));
    return Json::parse(finished.out);
  }
};

TEST_F(RunDamage, SelfplayShardsFailVerificationWhicheverBitFlips) {
  output_of(job_of("selfplay", 1));
  const std::filesystem::path shard = first_shard();
  const std::size_t bits = 8 * file_size(shard);
  const auto expect_found = [&](std::size_t bit, bool by_program) {
    flip_bit(shard, bit);
    if (by_program) expect_refusal({"replay", run, "--verify"}, shard.filename());
    EXPECT_THAT(refusal_of([&] { ShardReader(shard).verify(); }), HasSubstr(shard.filename()))
        << bit;
    flip_bit(shard, bit);
  };
  for (std::size_t bit = 0; bit < bits; bit += bits / 30) expect_found(bit, true);
  for (std::size_t bit = bits - 128; bit < bits; ++bit) expect_found(bit, bit % 32 == 0);
  EXPECT_EQ(result_of({"replay", run, "--verify"})["games"], 2);
}

TEST_F(RunDamage, EveryArrayOfAShardWithoutItsChecksumIsRead) {
  const std::filesystem::path file = folder / "arrays.h5";
  std::vector<std::uint8_t> plain(4096, 'x');
  hdf5::write_file(file, kShardFormat, [&](hdf5::Group& root) {
    root.write("deep/down/plain", plain, {}, hdf5::Packing::Quick);
  });
  const auto read = [&] { hdf5::open_file(file, kShardFormat).read_everything(); };
  EXPECT_EQ(refusal_of(read), "(accepted)");
  flip_bit(file, 8 * read_bytes(file, kMaxTextBytes).find("xxxxxxxx"));
  EXPECT_THAT(refusal_of(read), HasSubstr("'deep/down/plain'"));
}

TEST_F(RunDamage, ACopiedShardIsNamedAndCountsOnce) {
  output_of(job_of("tournament", 6));
  std::filesystem::remove(run / "tournament.json");
  output_of({"report", run});
  const std::string page = read_text(run / "report.html").text;
  const Json stats = result_of({"stats", run});
  const Json book = result_of({"book", run});
  const std::string copy = copy_first_shard();

  EXPECT_EQ(result_naming(copy, {"replay", run, "--verify"})["games"], 6);
  EXPECT_EQ(result_naming(copy, {"replay", run, "--verify"}, 2)["games"], 6);
  EXPECT_EQ(result_naming(copy, {"stats", run}), stats);
  EXPECT_EQ(result_naming(copy, {"book", run}), book);
  result_naming(copy, {"report", run});
  EXPECT_EQ(read_text(run / "report.html").text, page);
  const Json status = result_of({"status", run});
  EXPECT_EQ(status["games"], 6);
  EXPECT_EQ(status["copies"], Json::array({run / "shards" / copy}));
  EXPECT_THAT(output_of({"status", run}), HasSubstr(copy));
  expect_refusal({"replay", run, "--game", "6"}, "among its 6,");
  expect_refusal_without_change(job_of("tournament", 8), copy + ": does not belong");

  // Alone, it is the run's shard under another name.
  std::filesystem::remove(first_shard());
  EXPECT_EQ(result_of({"status", run})["games"], 6);
  EXPECT_EQ(result_of(job_of("tournament", 8))["played"], 2);
}

TEST_F(RunDamage, ACopiedLogOfPodsIsNamedAndCountsOnce) {
  output_of(job_of("draft sim", 3));
  output_of({"report", run});
  const std::string page = read_text(run / "report.html").text;
  const std::string copy = copy_first_shard();
  result_naming(copy, {"report", run});
  EXPECT_EQ(read_text(run / "report.html").text, page);
  const Json status = result_of({"status", run});
  EXPECT_EQ(status["done"], 3);
  EXPECT_EQ(status["copies"].size(), 1);
  expect_refusal_without_change(job_of("draft sim", 4), copy + ": does not belong");
}

TEST_F(RunDamage, SelfplayLearnsFromNoCopy) {
  for (const char* command : {"selfplay", "draft selfplay"}) {
    std::filesystem::remove_all(run);
    output_of(job_of(command));
    std::filesystem::remove(run / "model.h5");
    const std::string copy = copy_first_shard();
    expect_refusal_without_change(job_of(command, 3), copy + ": does not belong");
  }
}

TEST_F(RunDamage, SelfplayGoesOnWithoutItsPoolOrLog) {
  output_of(job_of("selfplay", 4));
  std::filesystem::remove_all(run / "pool");
  std::filesystem::remove(run / "metrics.jsonl");
  EXPECT_EQ(
      result_naming("is missing, so epoch 4 has no past opponent", job_of("selfplay", 5))["epochs"],
      5);
  const std::string log = read_text(run / "metrics.jsonl").text;
  EXPECT_EQ(Json::parse(log)["opponent"], nullptr);

  // As a crash leaves it, between the log and the checkpoint.
  folder.write("run/metrics.jsonl", log + "{\"epoch\":5}\n");
  output_of(job_of("selfplay", 5));
  EXPECT_EQ(read_text(run / "metrics.jsonl").text, log);
}

TEST_F(RunDamage, SelfplayKeepsTheOldLogWhenItLearnsAgain) {
  const Json whole = result_of(job_of("selfplay", 3));
  const std::string log = read_text(run / "metrics.jsonl").text;
  std::filesystem::remove(run / "model.h5");
  EXPECT_EQ(result_naming("metrics-1.jsonl", job_of("selfplay", 3))["weights"], whole["weights"]);
  EXPECT_EQ(read_text(run / "metrics-1.jsonl").text, log);
}

TEST_F(RunDamage, WhatIsLostIsMadeAgain) {
  for (const auto& [command, lost, essence] : {std::tuple("sim", "shards", "digest"),
                                               {"sim", "built-in.cards", "digest"},
                                               {"evolve", "state", "digest"},
                                               {"draft sim", "shards", "digest"},
                                               {"draft train", "checkpoint.h5", "validation"},
                                               {"draft selfplay", "model.h5", "games"}}) {
    std::filesystem::remove_all(run);
    const Json whole = result_of(job_of(command));
    std::filesystem::remove_all(run / lost);
    EXPECT_EQ(result_of(job_of(command)).at(essence), whole.at(essence)) << command;
    EXPECT_TRUE(exists(run / lost)) << command;
  }
}

TEST_F(RunDamage, ALostCardFileIsAskedFor) {
  folder.write("own/pup.cards", "card Pup\n  cost: {R}\n  type: Creature - Dog\n  size: 2/1\n");
  const Arguments cards{"--cards", folder / "own"};
  output_of(job_of("sim") + cards);
  std::filesystem::remove(run / "cards/pup.cards");
  expect_refusal_without_change(job_of("sim", 4), "pup.cards: is missing; give --cards again");
  output_of(job_of("sim", 4) + cards);
  EXPECT_EQ(result_of(job_of("sim", 6))["played"], 2);
}

TEST_F(RunDamage, AVeryLongGameGetsAPageOfBoundedSize) {
  folder.write("own/spring.cards",
               "card Spring\n  cost: {R}\n  type: Artifact\n  activate {1}: gain 1 life\n");
  folder.write("deck.txt", "40 Mountain\n20 Spring\n");
  const Json played = result_of({"sim", "--decks", folder / "deck.txt", "--cards", folder / "own",
                                 "--games", "1", "--out", run});
  ASSERT_GT(played["decisions"], 2000);
  output_of({"replay", run, "--game", "0", "--html", folder / "game.html"});
  const std::string page = read_text(folder / "game.html").text;
  EXPECT_THAT(page, HasSubstr("of each turn are steps"));
  const std::size_t start = page.find('{', page.find("id='game'"));
  const Json frames =
      Json::parse(page.substr(start, page.find("</script>", start) - start))["frames"];
  const auto decides = [](const Json& frame) { return !frame["decision"].is_null(); };
  EXPECT_THAT(std::ranges::count_if(frames, decides),
              testing::AllOf(testing::Gt(800), testing::Le(1000)));
  EXPECT_EQ(frames.back()["turn"], played["turns"]);
}

}  // namespace
}  // namespace manamill
