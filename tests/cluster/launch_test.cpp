#include "cluster/ranks/launch.hpp"

#include <gmock/gmock.h>

#include "cluster/ranks/cores.hpp"
#include "cluster/ranks/link.hpp"
#include "tests/support/process.hpp"

namespace manamill {
namespace {

using Variables = std::vector<std::pair<const char*, const char*>>;

template <class Question>
auto with_variables(const Variables& variables, Question question) {
  for (const auto& [name, value] : variables) setenv(name, value, 1);
  const auto answer = question();
  for (const auto& [name, value] : variables) unsetenv(name);
  return answer;
}

std::string place_with(const Variables& variables) {
  const Launch launch = with_variables(variables, find_launch);
  return std::to_string(launch.rank) + " of " + (launch.size ? std::to_string(*launch.size) : "?");
}

TEST(Launch, TheInnermostLauncherCounts) {
  EXPECT_EQ(place_with({}), "0 of 1");
  // A batch script is no task of a step.
  EXPECT_EQ(place_with({{"SLURM_NTASKS", "8"}, {"SLURM_PROCID", "0"}}), "0 of 1");
  EXPECT_EQ(place_with({{"SLURM_STEP_NUM_TASKS", "8"}, {"SLURM_PROCID", "5"}}), "5 of 8");
  EXPECT_EQ(place_with({{"SLURM_STEP_NUM_TASKS", "2"},
                        {"SLURM_PROCID", "1"},
                        {"OMPI_COMM_WORLD_SIZE", "16"},
                        {"OMPI_COMM_WORLD_RANK", "9"}}),
            "9 of 16");
  EXPECT_EQ(place_with({{"SLURM_STEP_NUM_TASKS", "2"},
                        {"SLURM_PROCID", "1"},
                        {"MPI_LOCALNRANKS", "8"},
                        {"PMI_SIZE", "16"},
                        {"PMI_RANK", "9"}}),
            "9 of 16");
  EXPECT_EQ(place_with({{"PMIX_RANK", "3"}}), "3 of ?");
}

TEST(Launch, AdviceSuitsTheMpi) {
  const Launch pmi{.launcher = Launcher::Srun, .size = 4, .offers_pmi = true};
  const MpiLibrary open_mpi("Open MPI v5.0.7, package: Debian OpenMPI");
  EXPECT_EQ(open_mpi.refusal(pmi),
            "srun started 4 tasks that cannot meet through Open MPI 5; give srun --mpi=pmix, or "
            "use that MPI's own mpiexec");
  EXPECT_TRUE(open_mpi.cannot_serve(pmi));
  EXPECT_FALSE(MpiLibrary("Open MPI v4.1.4, package: Debian OpenMPI").cannot_serve(pmi));
  EXPECT_THAT(MpiLibrary("Intel(R) MPI Library 2021.11 for Linux* OS").refusal(pmi),
              testing::HasSubstr("--mpi=pmi2 with I_MPI_PMI_LIBRARY"));
  EXPECT_EQ(MpiLibrary("MPICH Version: 4.0.2\nMPICH configure: --with-pm=hydra").srun_plugin(),
            "pmi2");
  EXPECT_EQ(MpiLibrary("MPICH Version: 4.2.0\nMPICH configure: --with-pmix=/usr").srun_plugin(),
            "pmix");
  EXPECT_EQ(MpiLibrary("MPI VERSION    : CRAY MPICH version 8.1.27").srun_plugin(), "");
}

TEST(Launch, CopiesThatMpiDoesNotJoinAreRefused) {
  for (const Arguments& said : {Arguments{"PMI_SIZE=2", "PMI_RANK=0"},
                                {"PMI_SIZE=2", "PMI_RANK=1"},
                                {"OMPI_COMM_WORLD_SIZE=2", "OMPI_COMM_WORLD_RANK=0"}}) {
    const Finished finished = run_program(Arguments{"env", "OMPI_MCA_btl=self"} + said +
                                          Arguments{CLUSTER_PROBE, "echo"});
    EXPECT_EQ(finished.status, 2) << said[0];
    EXPECT_EQ(finished.out, "");
    EXPECT_THAT(finished.err, testing::HasSubstr("started 2 processes that cannot meet through"));
  }
}

TEST(Launch, TheLastRankCanLead) {
  const Arguments job = mpirun(3) + Arguments{CLUSTER_PROBE, "order"};
  EXPECT_EQ(run_program(job).out, "012");
  EXPECT_EQ(run_program(Arguments{"env", std::string(kLastRankLeads) + "=yes"} + job).out, "201");
}

TEST(Launch, MessagesThatNobodyAwaitsDoNotSpoilTheEnd) {
  const Finished finished = run_program(mpirun(3) + Arguments{CLUSTER_PROBE, "leaves-messages"});
  EXPECT_EQ(finished.status, 2);
  EXPECT_EQ(finished.err, "probe: no such deck\n");
}

TEST(Cores, EachComponentOfAHeterogeneousStepHasItsOwnCpus) {
  const auto threads = [](const char* tasks, const char* cpus) {
    return with_variables({{"SLURM_HET_SIZE", "2"},
                           {"SLURM_CPUS_PER_TASK", "1"},
                           {"SLURM_GTIDS", tasks},
                           {"SLURM_CPUS_ON_NODE", cpus}},
                          [] { return within_allocation({.threads = 64, .bound = 64}).threads; });
  };
  EXPECT_EQ(threads("0", "4"), 4);
  EXPECT_EQ(threads("1,2,3", "6"), 2);
}

}  // namespace
}  // namespace manamill
