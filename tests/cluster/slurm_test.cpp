#include <gmock/gmock.h>

#include "cluster/slurm/batch_script.hpp"
#include "cluster/slurm/quoting.hpp"
#include "cluster/slurm/time_limit.hpp"
#include "tests/support/process.hpp"
#include "tests/support/refusal.hpp"

namespace manamill::slurm {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(SlurmTime, ReadsEveryFormOfSbatch) {
  const std::vector<std::pair<const char*, int>> forms{
      {"30", 30},    {"1:30", 2},      {"8:00:00", 480},   {"0:00:01", 1},
      {"2-0", 2880}, {"1-2:03", 1563}, {"1-2:03:04", 1564}};
  for (const auto& [text, minutes] : forms) {
    EXPECT_EQ(parse_time_limit(text), std::chrono::minutes(minutes)) << text;
  }
  for (const char* text : {"", "2h", "-5", "1:", "1:2:3:4", "1:2-3", "1 2", "99999999999"}) {
    EXPECT_EQ(parse_time_limit(text), std::nullopt) << text;
  }
}

TEST(SlurmQuoting, BashReadsEveryByteBack) {
  std::string all_bytes;
  for (int byte = 1; byte < 256; ++byte) all_bytes += static_cast<char>(byte);
  const Arguments texts{
      "",   "plain", "a b", "$(date) `date` $HOME",       "~",   "*",      "it's", "\\n",
      "\"", "{a,b}", "!!",  "one\n#SBATCH --nodes=9\r\n", "\1f", all_bytes};
  std::string script = "printf '[%s]'";
  std::string expected;
  for (const std::string& text : texts) {
    script += " " + shell_word(text);
    expected += "[" + text + "]";
  }
  EXPECT_THAT(script, Not(HasSubstr("\n")));
  EXPECT_EQ(run_program({"bash", "-c", script}).out, expected);
}

TEST(SlurmQuoting, ADirectiveHoldsOneValue) {
  EXPECT_EQ(directive_value("gpu,short"), "gpu,short");
  EXPECT_EQ(directive_value(R"(a "b" --nodes=9)"), R"("a \"b\" --nodes=9")");
  EXPECT_THAT(refusal_of([] { return directive_value("a\ndate"); }),
              HasSubstr("control character"));
}

TEST(BatchScript, GivesTheLearnerAloneTheGpus) {
  BatchJob job{.name = "job",
               .command = {"true"},
               .nodes = 5,
               .ranks_per_node = 2,
               .cpus_per_rank = 32,
               .gpus = 1,
               .learner_cpus = 8,
               .time = "60"};
  Site site{.options = {"--qos=long"},
            .learner_options = {"--mem-per-cpu=8G"},
            .partition = "cpu",
            .gpu_partition = "gpu"};
  EXPECT_THAT(batch_script(job, site), HasSubstr(R"(
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=8
#SBATCH --gres=gpu:1
#SBATCH --time=60
#SBATCH --requeue
#SBATCH --partition=gpu
#SBATCH --qos=long
#SBATCH --mem-per-cpu=8G
#SBATCH hetjob
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=2
#SBATCH --cpus-per-task=32
#SBATCH --time=60
#SBATCH --requeue
#SBATCH --partition=cpu
#SBATCH --qos=long

)"));
  site.heterogeneous = false;
  EXPECT_THAT(batch_script(job, site),
              testing::AllOf(Not(HasSubstr("het")), HasSubstr("--nodes=5\n"),
                             HasSubstr("--gres=gpu:1\n"), HasSubstr("--partition=gpu\n")));
}

/// Runs the script as Slurm would, with a launcher that is only a line of shell.
struct BatchScriptAlone : testing::Test {
  /// The script's exit status, and "+" if it has asked to be requeued.
  [[nodiscard]] std::string stint(const std::string& ranks, int restarts = 0) const {
    folder.write("job.sh", batch_script({.name = "job",
                                         .command = {ranks},
                                         .folder = "/",
                                         .time = "1",
                                         .requeues = 10,
                                         .retries = 2},
                                        {.setup = {R"(scontrol() { echo "scontrol $*"; })"},
                                         .launcher = {"bash", "-c"}}));
    const Finished finished =
        run_program({"env", "-C", folder.path(), "SLURM_JOB_ID=7",
                     "SLURM_RESTART_COUNT=" + std::to_string(restarts), "bash", "job.sh"});
    return std::to_string(finished.status) +
           (finished.out.ends_with("scontrol requeue 7\n") ? "+" : "");
  }

  ScratchFolder folder;
};

TEST_F(BatchScriptAlone, RequeuesAfterAStopAndAFewFailures) {
  EXPECT_EQ(stint("exit 0"), "0");
  EXPECT_EQ(stint("exit 2"), "2");
  EXPECT_EQ(stint("exit 1"), "1+");
  EXPECT_EQ(stint("exit 75"), "75+");
  EXPECT_EQ(stint("exit 137"), "137+");
  EXPECT_EQ(stint("exit 1"), "1+");
  EXPECT_EQ(stint("exit 1"), "1");
  EXPECT_EQ(stint("exit 75", 10), "75");
}

TEST_F(BatchScriptAlone, PassesSignalsOnAndRequeuesOnlyAfterAWarning) {
  const auto ranks = [](const std::string& signal) {
    return "trap 'sleep 0.1; exit 75' USR1; sleep 0.2; kill -" + signal +
           " $PPID; for _ in {1..200}; do sleep 0.05; done";
  };
  EXPECT_EQ(stint(ranks("USR1")), "75+");
  EXPECT_EQ(stint(ranks("TERM")), "75");
}

}  // namespace
}  // namespace manamill::slurm
