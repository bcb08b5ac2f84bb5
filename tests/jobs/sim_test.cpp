#include <thread>

#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/shards/shard_reader.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

TEST(Sim, CountsEveryGame) {
  const Json result = result_of(sim_of(101));
  EXPECT_EQ(result["games"], 101);
  EXPECT_EQ(result["wins"][0].get<int>() + result["wins"][1].get<int>() +
                result["draws"].get<int>() + result["capped"].get<int>(),
            101);
  EXPECT_GT(result["wins"][0], result["wins"][1]);
  EXPECT_GT(result["decisions"], result["turns"]);
  EXPECT_THAT(output_of(sim_of(101)), testing::HasSubstr(result["digest"].get<std::string>()));
}

TEST(Sim, GivesTheSameGamesOnAnyThreadsAndRanks) {
  const Json one = totals_of(result_of(sim_of(3000, {"--threads", "1"})));
  EXPECT_EQ(totals_of(result_of(sim_of(3000, {"--threads", "2"}))), one);
  EXPECT_EQ(totals_of(result_of(sim_of(3000), 3)), one);
  EXPECT_NE(result_of(sim_of(3000, {"--seed", "2"}))["digest"], one["digest"]);
}

TEST(Sim, GivesTheSameSearchGamesOnAnyThreadsAndRanks) {
  const Arguments sim{"sim", "--decks", "red-aggro",         "--games",
                      "6",   "--bots",  "mcts:iterations=16"};
  const Json one = result_of(sim + Arguments{"--threads", "1"})["digest"];
  EXPECT_EQ(result_of(sim + Arguments{"--threads", "4"})["digest"], one);
  EXPECT_EQ(result_of(sim, 3)["digest"], one);
}

struct StoredSim : testing::Test {
  [[nodiscard]] Arguments sim(std::uint64_t games, const Arguments& more = {}) const {
    return sim_of(games, Arguments{"--out", run} + more);
  }
  [[nodiscard]] std::vector<std::filesystem::path> shards() const {
    return list_shards(run / "shards");
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

TEST_F(StoredSim, ResumesAndExtendsOnOtherRanks) {
  EXPECT_EQ(result_of(sim(500))["played"], 500);
  const std::string first_shard = read_bytes(shards().at(0), kMaxTextBytes);
  EXPECT_EQ(result_of(sim(500))["played"], 0);

  const Json extended = result_of(sim(3000), 3);
  EXPECT_EQ(extended["played"], 2500);
  EXPECT_EQ(totals_of(extended), totals_of(result_of(sim_of(3000))));
  EXPECT_EQ(totals_of(extended), totals_of(result_of(sim(3000))));
  EXPECT_EQ(read_bytes(shards().at(0), kMaxTextBytes), first_shard);
}

TEST_F(StoredSim, CompletesAPairThatAnOddCountSplit) {
  output_of(sim(7));
  const Json extended = result_of(sim(20), 3);
  EXPECT_EQ(extended["played"], 13);
  EXPECT_EQ(totals_of(extended), totals_of(result_of(sim_of(20))));
  EXPECT_EQ(totals_of(extended), totals_of(result_of(sim(20))));
}

TEST(Sim, StopsOnceTheSequentialTestIsSettled) {
  const Json ahead = result_of(sim_of(100'000, {"--sprt", "--threads", "1"}));
  EXPECT_EQ(ahead["sprt"]["verdict"], "H1");
  EXPECT_GE(ahead["sprt"]["llr"], ahead["sprt"]["upper"]);
  EXPECT_LT(ahead["games"], 300);
  EXPECT_EQ(totals_of(result_of(sim_of(100'000, {"--sprt"}), 3)), totals_of(ahead));

  const Json sooner = result_of(sim_of(ahead["games"].get<unsigned>() - 16, {"--sprt"}));
  EXPECT_EQ(sooner["sprt"]["verdict"], "open");
  const Json behind = result_of({"sim", "--decks", "red-aggro", "--bots", "random", "greedy",
                                 "--sprt", "--elo0", "-20", "--elo1", "0"});
  EXPECT_EQ(behind["sprt"]["verdict"], "H0");

  expect_refusal(sim_of(10, {"--sprt", "--elo0", "10"}), "--elo0 (10) must be less than --elo1");
  expect_refusal(sim_of(10, {"--elo1", "5"}), "without --sprt");
}

TEST_F(StoredSim, ResumesASequentialTest) {
  output_of(sim(37, {"--sprt"}));
  const Json settled = totals_of(result_of(sim_of(5000, {"--sprt"})));
  EXPECT_EQ(totals_of(result_of(sim(5000, {"--sprt"}))), settled);
  EXPECT_EQ(result_of(sim(9000, {"--sprt"}))["played"], 0);
  EXPECT_EQ(result_of({"stats", run})["games"], settled["games"]);
}

TEST_F(StoredSim, PlaysAgainOnlyTheGamesOfALostShard) {
  for (const unsigned games : {10, 30}) output_of(sim(games));
  const Json whole = result_of(sim(70));
  std::filesystem::remove(shards().at(1));
  const Json mended = result_of(sim(70));
  EXPECT_EQ(mended["played"], 20);
  EXPECT_EQ(totals_of(mended), totals_of(whole));
}

TEST_F(StoredSim, SealsItsGamesWhenSignalled) {
  Process job(program_with(sim(1'000'000'000, {"--json"})));
  for (int waits = 0; waits < 1000 && !is_present(run / "shards"); ++waits) {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  std::this_thread::sleep_for(std::chrono::milliseconds(500));
  job.signal(SIGTERM);
  const Finished finished = job.wait();
  ASSERT_EQ(finished.status, 75) << finished.err;

  const Json stopped = Json::parse(finished.out);
  EXPECT_EQ(result_of({"replay", run, "--verify"})["games"], stopped["games"]);
  EXPECT_EQ(result_of(sim_of(stopped["games"]))["digest"], stopped["digest"]);
}

TEST_F(StoredSim, RefusesOtherSettings) {
  output_of(sim(20));
  expect_refusal(sim(10), "--games was 20 and is now 10");
  expect_refusal(sim(20, {"--seed", "2"}), "--seed was 1 and is now 2", 3);
  expect_refusal({"sim", "--decks", "red-aggro", "white-blue-control", "--out", run}, "--bots[1]");
}

TEST_F(StoredSim, RefusesADeckFileThatHasChanged) {
  const Arguments words{"sim", "--decks", folder / "d.txt", "--games", "4", "--out", run};
  folder.write("d.txt", "20 Mountain\n20 Shock\n");
  output_of(words);
  folder.write("d.txt", "# The same deck.\n20 shock\n20 Mountain\n");
  output_of(words);
  folder.write("d.txt", "20 Mountain\n21 Shock\n");
  expect_refusal(words, "--decks[0].cards.Shock was 20 and is now 21");
}

TEST_F(StoredSim, RefusesDamagedDoubledAndForeignShards) {
  output_of(sim(20));
  const std::string shard = read_bytes(shards().at(0), kMaxTextBytes);
  folder.write("run/shards/more.h5", shard);
  expect_refusal(sim(40), "more.h5: does not belong to this run: game");
  folder.write("run/shards/more.h5", shard.substr(0, shard.size() / 2));
  expect_refusal(sim(40), "more.h5: not an HDF5 file, or a damaged one");

  output_of(sim_of(20, {"--seed", "2", "--out", folder / "other"}));
  folder.write("run/shards/more.h5",
               read_bytes(list_shards(folder / "other/shards").at(0), kMaxTextBytes));
  expect_refusal(sim(40), "another seed");
}

TEST_F(StoredSim, KeepsAGameInUnder400Bytes) {
  output_of({"sim", "--decks", "red-aggro", "green-midrange", "--games", "3000", "--out", run});
  std::uintmax_t bytes = 0;
  for (const auto& shard : shards()) bytes += std::filesystem::file_size(shard);
  EXPECT_LT(bytes / 3000, 400);
}

}  // namespace
}  // namespace manamill
