#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "tests/jobs/long_jobs.hpp"

namespace manamill {
namespace {

struct Submit : testing::Test {
  static Arguments submit(const Arguments& flags, const Arguments& command) {
    return Arguments{"submit", "--time", "10"} + flags + Arguments{"--"} + command;
  }
  [[nodiscard]] Arguments with_profile(const std::string& text) const {
    folder.write("site.json", text);
    return submit({"--dry-run", "--json", "--profile", folder / "site.json"},
                  small_tournament(2).into(run));
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

TEST_F(Submit, ChecksTheCommandAndItsInputBeforeWritingAnything) {
  folder.write("d.txt", "20 Mountain\n4 Shokc\n");
  const Arguments tournament = small_tournament().into(run);
  expect_refusal(submit({}, {"sim", "--decks", folder / "d.txt", "--out", run}), "Shokc");
  expect_refusal(submit({}, tournament + Arguments{"--bots", "gredy"}), "gredy");
  expect_refusal(submit({}, {"selfplay", "--decks", "red-aggro", "--out", run}), "--epochs N or");
  expect_refusal(submit({}, {"turnament"}), "unknown command 'turnament'");
  expect_refusal(submit({}, {"bench"}), "'bench' keeps no run");
  expect_refusal(submit({}, small_tournament().words), "needs --out DIR");
  expect_refusal(submit({}, {}), "after '--'");
  expect_refusal(submit({"--nodes", "0"}, tournament), "--nodes must be");
  expect_refusal(submit({"--warning", "600"}, tournament), "shorter than --time");
  expect_refusal(submit({"--learner-cpus", "2"}, tournament), "needs a heterogeneous job");
  expect_refusal(submit({"--account", "a\ndate"}, tournament), "control character");
  expect_refusal(Arguments{"submit", "--time", "2h", "--"} + tournament, "--time must be");
  expect_refusal(with_profile(R"({"module": "gcc"})"), "unknown key 'module'");
  expect_refusal(with_profile(R"({"sbatch": "qos=long"})"), "one option of sbatch in each text");
  EXPECT_FALSE(is_present(run));

  output_of(small_tournament(4).into(run));
  expect_refusal(submit({}, small_tournament(2).into(run)), "--games was 4 and is now 2");
}

TEST_F(Submit, WritesAScriptThatRunsTheVeryCommand) {
  run = folder / "a \"b\" 'c' $(touch stray) `touch stray`\n%j\\";
  const Json submitted = Json::parse(output_of(with_profile(R"json({
      "setup": ["module() { echo \"loading $2\"; }"], "modules": ["open mpi", "hdf5"],
      "sbatch": ["#SBATCH --qos=long"], "launcher": "env", "partition": "short"})json")));
  EXPECT_EQ(submitted["job_id"], nullptr);
  ASSERT_EQ(submitted["script"], (run / "job.sh").string());
  EXPECT_THAT(read_text(run / "job.sh").text,
              testing::HasSubstr("#SBATCH --partition=short\n#SBATCH --qos=long\n"));
  EXPECT_EQ(result_of({"status", run})["state"], "unstarted");

  EXPECT_EQ(run_program({"env", "-C", run, "SLURM_JOB_ID=7", "bash", "job.sh"}).status, 0);
  EXPECT_THAT(read_text(run / "slurm-7.log").text, testing::StartsWith("loading open mpi\n"));
  EXPECT_EQ(result_of({"status", run})["result"]["digest"],
            result_of(small_tournament(2).words)["digest"]);
  EXPECT_FALSE(is_present(run / "stray") || is_present("stray"));
  EXPECT_EQ(Json::parse(output_of(with_profile("{}")))["script"], (run / "job-2.sh").string());
}

TEST_F(Submit, LeavesTheDeviceToTheNodes) {
  const Arguments selfplay = small_selfplay().words + Arguments{"--device", "cuda:99"};
  const Arguments flags{"--dry-run", "--nodes", "3", "--gpus", "1", "--out", run};
  EXPECT_THAT(output_of(submit(flags, Arguments{"build/manamill"} + selfplay)),
              testing::HasSubstr("#SBATCH hetjob\n"));
}

TEST_F(Submit, SaysSoWhereThereIsNoSlurm) {
  const Finished finished = run_program(Arguments{"env", "PATH=/nowhere"} +
                                        program_with(submit({}, small_tournament().into(run))));
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err, testing::HasSubstr("cannot run sbatch"));
  EXPECT_FALSE(is_present(run));
}

TEST_F(Submit, TakesEveryExampleConfig) {
  int examples = 0;
  for (const auto& path : list_files(MANAMILL_SOURCE_DIR "/jobs/examples", ".json")) {
    const std::string name = path.stem();
    if (name == "profile") continue;
    const Arguments command{name.substr(0, name.find('-')), "--config", path, "--out",
                            folder / name};
    output_of(submit({"--dry-run", "--profile", path.parent_path() / "profile.json"}, command));
    examples += is_present(folder / name / "job.sh") ? 1 : 0;
  }
  EXPECT_GE(examples, 5);
}

TEST(Status, FollowsARunThroughItsJobs) {
  const ScratchFolder folder;
  const auto status = [&] { return result_of({"status", folder.path()}); };
  expect_refusal({"status", folder.path()}, "holds no run");
  const Json first = result_of(small_tournament(10).into(folder.path()));
  EXPECT_EQ(status()["state"], "finished");
  EXPECT_EQ(status()["games"], 30);
  EXPECT_THAT(output_of({"status", folder.path()}),
              testing::HasSubstr(first["digest"].get<std::string>()));

  const Arguments endless =
      small_tournament(100'000'000).into(folder.path()) + Arguments{"--threads", "1"};
  {
    const Process job(program_with(endless + Arguments{"--seal-every", "1000"}));
    ASSERT_TRUE(eventually([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(200));
      return status()["games"] > 30;
    }));
    const Json live = status();
    EXPECT_EQ(live["state"], "running");
    EXPECT_EQ(live["total"], 300'000'000);
    EXPECT_GT(live["seconds_left"], 0);
    expect_refusal(Arguments{"submit", "--time", "10", "--"} + endless, "another job is writing");
  }
  EXPECT_EQ(status()["state"], "killed");
  EXPECT_EQ(status()["games"], result_of({"stats", folder.path()})["games"]);
}

}  // namespace
}  // namespace manamill
