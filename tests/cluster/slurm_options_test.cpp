#include <gmock/gmock.h>

#include "cluster/slurm/scheduler.hpp"
#include "cluster/slurm/variables.hpp"

namespace manamill::slurm {
namespace {

BatchJob job_with_learner() {
  return {.name = "job", .command = {"true"}, .nodes = 3, .gpus = 1, .time = "60"};
}

TEST(SlurmOptions, AreKnownByAnySpelling) {
  for (const char* option : {"--account=lab", "--account lab", "-A lab", "-Alab"}) {
    EXPECT_EQ(value_for({"--qos=long", option}, "account"), "lab") << option;
  }
  EXPECT_EQ(value_for({"--exclusive"}, "exclusive"), "");
  EXPECT_EQ(value_for({"--time-min=5"}, "time"), std::nullopt);
}

TEST(BatchScript, TheLearnerComesLastOnlyIfItsOptionsWouldReachTheActors) {
  const auto last = [](const Site& site) { return learner_comes_last(job_with_learner(), site); };
  for (const char* option : {"--qos=gpu", "-A gpu", "--mem=64G", "--reservation=r", "--nice=5"}) {
    EXPECT_TRUE(last({.learner_options = {option}})) << option;
  }
  EXPECT_TRUE(last({.options = {"--mem-per-cpu=1G"}, .learner_options = {"--mem=64G"}}));
  EXPECT_FALSE(last({.learner_options = {"--constraint=a100", "--mem-per-cpu=8G"}}));
  EXPECT_FALSE(last({.options = {"--qos=long"}, .learner_options = {"--qos=gpu"}}));
  EXPECT_FALSE(last({.learner_options = {"-A gpu"}, .account = "lab"}));
}

TEST(BatchScript, TheLearnersOptionsReplaceThoseForAllNodes) {
  const std::string script = batch_script(
      job_with_learner(),
      {.options = {"--mem-per-cpu=1G", "--gres=scratch:1"}, .learner_options = {"--mem=64G"}});
  EXPECT_THAT(script, testing::HasSubstr(
                          "--requeue\n#SBATCH --mem=64G\n#SBATCH --gres=scratch:1,gpu:1\n\n"));
}

TEST(SlurmVariables, OnlyThoseThatTheScriptLeavesOpenReachSbatch) {
  Site site{.learner_options = {"--qos=gpu"}, .gpu_partition = "gpu", .account = "typed"};
  const Environment kept{{"PATH", "/bin"}, {"SBATCH_CONSTRAINT", "avx2"}, {"SLURM_CONF", "/c"}};
  Environment given{{"SBATCH_ACCOUNT", "other"}, {"SBATCH_PARTITION", "cpu"},
                    {"SBATCH_QOS", "long"},      {"SBATCH_TIMELIMIT", "1"},
                    {"SBATCH_GRES", "gpu:4"},    {"SBATCH_ARRAY_INX", "1-9"},
                    {"SBATCH_NO_REQUEUE", "1"},  {"SBATCH_WAIT", "1"},
                    {"SLURM_JOB_ID", "5"},       {"SLURM_CPU_BIND", "mask_cpu:0x1"},
                    {"PMIX_RANK", "0"},          {"SLURM_STEP_NUM_TASKS", "2"}};
  given.insert(kept.begin(), kept.end());
  EXPECT_EQ(settle_variables(given, job_with_learner(), site), kept);
  EXPECT_EQ(site.account, "typed");
  EXPECT_EQ(site.partition, "cpu");
  EXPECT_EQ(site.options, Options{"--qos=long"});
}

TEST(SlurmJobId, KeepsItsCluster) {
  EXPECT_EQ(JobId::parse("42;north")->cluster, "north");
  EXPECT_EQ(JobId::parse("42;north")->text(), "42;north");
  EXPECT_EQ(JobId::parse("42")->text(), "42");
  EXPECT_FALSE(JobId::parse("42 jobs are ahead of yours"));
}

}  // namespace
}  // namespace manamill::slurm
