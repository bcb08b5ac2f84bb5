#include <gmock/gmock.h>

#include <list>

#include "cluster/ranks/link.hpp"
#include "tests/support/process.hpp"

namespace manamill {
namespace {

/// With 0 ranks, there is no launcher.
Finished probe(int ranks, const Arguments& job) {
  return run_program((ranks > 0 ? mpirun(ranks) : Arguments{}) + Arguments{CLUSTER_PROBE} + job);
}

void expect_failure(const Finished& finished, int status, const std::string& line) {
  EXPECT_EQ(finished.status, status);
  EXPECT_EQ(finished.err, line);
}

TEST(Ranks, BroadcastAndGather) {
  EXPECT_EQ(probe(0, {"echo"}).out, "[]");
  EXPECT_EQ(probe(3, {"echo"}).out, "[][a][ab]");
}

TEST(Ranks, DoEachItemOnce) {
  // Twice the 2,970 items, and twice the sum of their squares.
  const std::string totals = "5940 17819901000 ";
  EXPECT_EQ(probe(0, {"squares"}).out, totals + "y");
  EXPECT_EQ(probe(3, {"squares"}).out, totals + "yyy");
  EXPECT_EQ(probe(3, {"squares", "0"}).out, totals + "nyy");
  EXPECT_EQ(probe(3, {"squares", "2"}).out, totals + "yyn");
}

TEST(Ranks, WorkWithoutWorkersIsAFault) {
  expect_failure(probe(0, {"squares", "0"}), 1, "probe: no rank has any workers\n");
}

TEST(Ranks, TheSameErrorEverywhereIsPrintedOnce) {
  expect_failure(probe(0, {"all-fail"}), 2, "probe: no such deck\n");
  expect_failure(probe(3, {"all-fail"}), 2, "probe: no such deck\n");
}

TEST(Ranks, AWorkersErrorEndsTheJob) {
  expect_failure(probe(0, {"worker-fails", "0"}), 1, "probe: the disk is full\n");
  expect_failure(probe(3, {"worker-fails", "0"}), 1, "probe: the disk is full\n");
  expect_failure(probe(3, {"worker-fails", "2"}), 1, "probe: rank 2: the disk is full\n");
}

TEST(Ranks, AnErrorAfterRankZeroIsDoneStillCounts) {
  expect_failure(probe(3, {"fails-last", "1"}), 2, "probe: rank 1: no such deck\n");
}

TEST(Ranks, AnErrorEndsTheJobThoughRankZeroIsStuck) {
  expect_failure(probe(2, {"stuck", "1"}), 2, "probe: rank 1: no such deck\n");
}

TEST(Ranks, AnErrorEndsTheJobThoughAnotherRankIsStuck) {
  expect_failure(probe(2, {"stuck", "0"}), 2, "probe: no such deck\n");
}

TEST(Ranks, ASignalOnOneRankStopsAll) {
  EXPECT_EQ(probe(0, {"signal-stops", "0"}).status, 75);
  EXPECT_EQ(probe(3, {"signal-stops", "2"}).status, 75);
}

TEST(Ranks, RankZeroHearsOfASignalOutsideTheWorkQueue) {
  EXPECT_EQ(probe(3, {"signal-reaches-rank-zero", "2"}).status, 75);
}

TEST(Ranks, AStuckRankIsNamedAndASlowOneIsLeftAlone) {
  const std::vector<std::pair<Arguments, std::string>> jobs{
      {{"freezes", "0"}, "probe: rank 0 is stuck: it has given no sign of life for 3 s\n"},
      {{"freezes", "2"}, "probe: rank 2 is stuck: it has given no sign of life for 3 s\n"},
      {{"worker-blocks", "1"},
       "probe: rank 1 is stuck: one of its workers has been blocked for 3 s\n"},
      {{"main-thread-blocks", "2"}, "probe: rank 2 is stuck: it has been blocked for 3 s\n"},
      {{"dawdles", "1"}, ""}};
  std::list<Process> running;
  for (const auto& [job, line] : jobs)
    running.emplace_back(mpirun(3) + Arguments{CLUSTER_PROBE} + job);
  for (const auto& [job, line] : jobs) {
    const Finished finished = running.front().wait();
    running.pop_front();
    EXPECT_EQ(finished.status, line.empty() ? 0 : 1) << job[0];
    EXPECT_THAT(finished.err, testing::StartsWith(line));
  }
}

TEST(Ranks, TasksThatCannotMeetAreRefused) {
  const Finished finished = run_program({"env", "SLURM_STEP_NUM_TASKS=4", CLUSTER_PROBE, "echo"});
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err,
              testing::HasSubstr("--mpi=" + std::string(linked_mpi()->srun_plugin())));
}

}  // namespace
}  // namespace manamill
