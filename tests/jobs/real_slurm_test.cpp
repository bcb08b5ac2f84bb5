#include <fmt/format.h>

#include "cluster/ranks/cores.hpp"
#include "tests/jobs/long_jobs.hpp"

namespace manamill {
namespace {

/// Each test has a two-node Slurm of its own.
struct RealSlurm : testing::Test {
  void SetUp() override {
    const char* tools = "hash slurmctld slurmd sbatch munged ip && unshare --net true";
    if (geteuid() != 0 || run_program({"bash", "-c", tools}).status != 0) {
      GTEST_SKIP()
          << "needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2";
    }
  }

  /// Runs a Bash script beside it, in which $0 is the program, $1 the run, and the rest the job.
  [[nodiscard]] std::string beside_slurm(const std::string& script, const LongJob& job) const {
    const std::string with_slurm = MANAMILL_SOURCE_DIR "/tests/tools/with-slurm";
    const Finished finished =
        run_program(Arguments{with_slurm, "timeout", "400", "bash", "-ec",
                              "run=$1; shift\n" + script, MANAMILL_PROGRAM, run} +
                    job.into(run));
    EXPECT_EQ(finished.status, 0) << finished.err << log();
    return finished.out;
  }
  [[nodiscard]] std::string log() const { return run_program({"cat", run / "slurm-1.log"}).out; }

  void expect_same_as_local(const LongJob& job, int ranks) const {
    const Json status = result_of({"status", run});
    EXPECT_EQ(status["state"], "finished") << log();
    EXPECT_EQ(status["ranks"], ranks);
    EXPECT_EQ(status["result"][job.essence], result_of(job.into(folder / "local")).at(job.essence));
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "it's a \"run\" $(false)\n#";
};

TEST_F(RealSlurm, ATwoNodeTournamentGivesTheDigestOfALocalRun) {
  run += "%j\\";
  const std::string out = beside_slurm(R"(
      "$0" submit --nodes 2 --ranks-per-node 2 --time 10 --wait --json -- "$@")",
                                       small_tournament());
  EXPECT_EQ(Json::parse(out)["job_id"], 1);
  EXPECT_THAT(log(), testing::HasSubstr("digest"));
  expect_same_as_local(small_tournament(), 4);
}

TEST_F(RealSlurm, SelfplayRunsAsAHeterogeneousJob) {
  const std::string components = beside_slurm(R"(
      "$0" submit --nodes 2 --ranks-per-node 2 --gpus 1 --learner-cpus 2 --time 10 --wait \
        -- "$@" --device cpu >&2
      squeue --noheader --states=all --sort=i --format='%i %N %b')",
                                              small_selfplay());
  EXPECT_EQ(components, "1+0 n1 gres:gpu:1\n1+1 n2 N/A\n");
  expect_same_as_local(small_selfplay(), 3);
}

TEST_F(RealSlurm, SelfplaysLearnerHasItsOwnOptionsAndCpus) {
  folder.write("site.json", R"json({
      "sbatch": ["--export=NONE"], "learner-sbatch": ["--account=gpus", "--mem=1", "--nice=5"],
      "setup": ["export FROM_SETUP=yes", "source ../variables",
                "job=(bash -c '[[ $FROM_SETUP ]] && exec \"$@\"' - \"${job[@]}\")"]})json");
  const std::string out = beside_slurm(R"(
      export -p | grep -E '^declare -x (OMPI_MCA|OPENBLAS|MKL)_' >"${run%/*}/variables"
      "$0" submit --nodes 2 --gpus 1 --learner-cpus 2 --time 10 --profile "${run%/*}/site.json" \
        --retries 0 --wait -- "$@" --device cpu >&2
      squeue --noheader --states=all --sort=i --format='%N %a %m %y %b')",
                                       small_selfplay());
  EXPECT_EQ(out, "n2 (null) 0 0 N/A\nn1 gpus 1M 5 gres:gpu:1\n");
  const int cpus = std::min(2, static_cast<int>(own_cores().count()));
  EXPECT_THAT(log(), testing::HasSubstr(fmt::format("Training on cpu, with {} thread", cpus)));
  expect_same_as_local(small_selfplay(), 2);
}

TEST_F(RealSlurm, VariablesNeitherHideTheJobNorBeatTheFlags) {
  const std::string out = beside_slurm(R"(
      scontrol create partitionname=typed nodes=n1,n2 state=down >&2
      export SBATCH_ACCOUNT=other SBATCH_PARTITION=main SBATCH_TIMELIMIT=1 SBATCH_WAIT=1
      "$0" submit --nodes 2 --gpus 0 --gpu-partition typed --account typed --time 10 -- "$@" >&2
      squeue --noheader --sort=i --format='%P %a %l'
      for filter in SQUEUE_ACCOUNT=other SQUEUE_PARTITION=none SQUEUE_STATES=CD SQUEUE_NAMES=other; do
        env "$filter" "$0" status "$run" --json | cut -d, -f1
      done | uniq
      SQUEUE_STATES=CD "$0" submit --time 10 -- "$@" 2>&1 | tail -1 || true)",
                                       small_tournament());
  EXPECT_THAT(out,
              testing::StartsWith("typed typed 10:00\nmain typed 10:00\n{\"state\":\"queued\"\n"));
  EXPECT_THAT(out, testing::EndsWith("job 1 is already queued for this run\n"));
}

TEST_F(RealSlurm, OneTaskOfAStepRunsCommandsByItself) {
  const LongJob job = small_tournament(2);
  const std::string out = beside_slurm(R"(
      script -qec "srun -n2 --pty bash -c '[[ -t 0 ]] || exit 0; \"$0\" ${*:1:7} --json; true'" \
        /dev/null | grep -c digest
      "$0" "$@" >&2
      srun -n2 bash -c '((SLURM_PROCID)) || "$0" status "$1" --json' "$0" "$run" | cut -d, -f1
      srun -n2 --mpi=none "$0" --version | wc -l
      srun -n2 --mpi=none "$0" "$@" 2>&1 | grep -c 'srun started 2 tasks that cannot meet')",
                                       job);
  EXPECT_EQ(out, "1\n{\"state\":\"finished\"\n1\n2\n");
}

TEST_F(RealSlurm, ASignalledJobRequeuesAndFinishesWithTheSameDigest) {
  LongJob job = small_tournament(2000);
  job.words = job.words + Arguments{"--seal-every", "0.05"};
  const std::string restarts = beside_slurm(R"sh(
      "$0" submit --nodes 2 --time 10 --wait -- "$@" >&2 &
      until shards=("$run"/shards/*.h5) && [[ -e $shards ]]; do sleep 0.02; done
      scancel --batch --signal=USR1 1
      until [[ $("$0" status "$run" --json) == '{"state":"queued"'* ]]; do sleep 0.2; done
      "$0" submit --time 10 -- "$@" 2>&1 || true
      wait $!
      squeue --noheader --states=all --Format=restartcnt:1)sh",
                                            job);
  EXPECT_THAT(restarts, testing::EndsWith("job 1 is already queued for this run\n1\n"));
  EXPECT_THAT(log(), testing::HasSubstr("Stopped by a signal"));
  const Json last = result_of({"status", run})["result"];
  EXPECT_THAT(last["played"].get<int>(), testing::AllOf(testing::Gt(0), testing::Lt(6000)));
  expect_same_as_local(job, 2);
}

}  // namespace
}  // namespace manamill
