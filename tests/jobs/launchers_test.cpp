// What a job gets from launchers and from Slurm's commands, which scripts stand in for.

#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/run_folder.hpp"
#include "tests/jobs/long_jobs.hpp"

namespace manamill {
namespace {

Finished run_in(const Arguments& variables, const Arguments& words) {
  return run_program(Arguments{"env"} + variables + program_with(words));
}

TEST(Launchers, CommandsThatNeedNoRanksStartNoMpi) {
  const ScratchFolder folder;
  output_of(sim_of(2, {"--out", folder.path()}));
  for (const Arguments& words : {Arguments{"--version"},
                                 {"--help"},
                                 {"sim", "--help"},
                                 {"help", "sim"},
                                 {"deck", "show", "red-aggro"},
                                 {"replay", folder.path(), "--game", "0"},
                                 {"status", folder.path(), "--json"}}) {
    const std::string alone = output_of(words);
    // MPI would fail here: nothing answers for the other task.
    const Finished first = run_in({"SLURM_STEP_NUM_TASKS=2", "SLURM_PROCID=0"}, words);
    EXPECT_EQ(first.status, 0) << first.err;
    EXPECT_EQ(first.out, alone);
    const Finished second = run_in({"SLURM_STEP_NUM_TASKS=2", "SLURM_PROCID=1"}, words);
    EXPECT_EQ(second.status, 0);
    EXPECT_EQ(second.out + second.err, "");
    EXPECT_EQ(output_of(words, 2), alone);
  }
  expect_refusal({"deck", "show", folder / "missing.txt"}, "missing.txt", 2);
}

struct FakeSlurm : testing::Test {
  void tool(const std::string& name, const std::string& body) const {
    folder.write(name, "#!/bin/bash\n" + body + "\n");
    std::filesystem::permissions(folder / name, std::filesystem::perms::owner_all);
  }
  [[nodiscard]] Finished manamill(const Arguments& words) const {
    return run_in({"PATH=" + folder.path().string(), "CUDA_VISIBLE_DEVICES="}, words);
  }
  [[nodiscard]] Finished submit(const Arguments& flags, const Arguments& command) const {
    return manamill(Arguments{"submit", "--time", "10", "--out", run} + flags + Arguments{"--"} +
                    command);
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

TEST_F(FakeSlurm, AJobIsLookedForOnItsOwnCluster) {
  tool("sbatch", "echo '42;north'");
  tool("squeue", "[[ $* == *--jobs=42*--clusters=north ]] && echo 'CLUSTER: north' && pwd -P");
  const Json submitted = Json::parse(submit({"--json"}, small_tournament().words).out);
  EXPECT_EQ(submitted["job_id"], 42);
  EXPECT_EQ(submitted["cluster"], "north");
  const Json status = Json::parse(manamill({"status", run, "--json"}).out);
  EXPECT_EQ(status["state"], "queued");
  EXPECT_EQ(status["job_id"], 42);
  EXPECT_THAT(submit({}, small_tournament().words).err, testing::HasSubstr("already queued"));
}

TEST_F(FakeSlurm, FlagsWinOverAProfilesOptions) {
  folder.write("site.json", R"({"sbatch": ["-A other", "--time=1", "--partition=cpu", "-N 9"]})");
  const Finished finished = submit({"--dry-run", "--profile", folder / "site.json", "--account",
                                    "typed", "--nodes", "2", "--gpus", "0", "--gpu-partition", "g"},
                                   small_tournament().words);
  EXPECT_THAT(finished.out,
              testing::HasSubstr("--time=10\n#SBATCH --requeue\n#SBATCH --partition=g\n"
                                 "#SBATCH --account=typed\n#SBATCH hetjob\n"));
  EXPECT_THAT(finished.out, testing::HasSubstr("--partition=cpu\n#SBATCH --account=typed\n\n"));
  EXPECT_THAT(finished.err, testing::HasSubstr("'-N 9' is left out; --nodes sets that"));
}

TEST_F(FakeSlurm, SelfplayWithGpusInsistsOnOne) {
  for (const Arguments& device : {Arguments{}, {"--device", "auto"}, {"--device=auto"}}) {
    EXPECT_THAT(submit({"--dry-run", "--gpus", "1"}, small_selfplay().words + device).out,
                testing::HasSubstr(" --eval-games 0 --out " + run.string() + " --device cuda)"));
  }
  std::filesystem::remove_all(run);
  const Finished beyond =
      submit({"--gpus", "1"}, small_selfplay().words + Arguments{"--device", "cuda:1"});
  EXPECT_EQ(beyond.status, 2);
  EXPECT_THAT(beyond.err, testing::HasSubstr("--device cuda:1 needs --gpus 2 or more"));
  EXPECT_FALSE(is_present(run));
}

TEST_F(FakeSlurm, SelfplayThatCanHaveNoGpuFailsBeforeItWritesAnything) {
  const Finished on_node =
      run_in({"SLURM_GPUS_ON_NODE=1", "CUDA_VISIBLE_DEVICES="}, small_selfplay().into(run));
  EXPECT_EQ(on_node.status, 2);
  EXPECT_THAT(on_node.err, testing::HasSubstr("asks for a GPU, but LibTorch finds no CUDA device"));
  EXPECT_FALSE(is_present(run));

  // A login node has no GPU either, so only a LibTorch without CUDA is a reason to refuse there.
  const bool never = on_node.err.find("built without CUDA") != std::string::npos;
  tool("sbatch", "echo 42");
  const Finished submitted = submit({"--gpus", "1"}, small_selfplay().words);
  EXPECT_EQ(submitted.status, never ? 2 : 0) << submitted.err;
  EXPECT_EQ(is_present(run), !never);
}

TEST(Devices, SelfplayNamesItsDeviceAndResumesOnAnother) {
  const ScratchFolder folder;
  const auto train = [&](const char* epochs) {
    const Finished finished = run_program(program_with(
        Arguments{"selfplay", "--decks", "red-aggro", "--model", "tiny", "--epochs", epochs} +
        Arguments{"--search-epochs", "0", "--ppo-games", "2", "--eval-games", "0", "--json"} +
        Arguments{"--device", "cpu", "--out", folder.path()}));
    ASSERT_EQ(finished.status, 0) << finished.err;
    EXPECT_THAT(finished.err, testing::HasSubstr("Training on cpu, with "));
    EXPECT_EQ(Json::parse(finished.out)["device"], "cpu");
    EXPECT_EQ(read_run(folder.path())["device"], "cpu");
  };
  train("1");
  Json record = read_run(folder.path());
  record["device"] = "cuda:0";
  folder.write("run.json", json_text(record));
  train("2");
}

}  // namespace
}  // namespace manamill
