#include "cluster/ranks/cores.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace manamill {
namespace {

TEST(Cores, UnboundRanksSplitTheMachine) {
  const CoreSet all(0xFFFF'FFFF'FFFF'FFFF);
  EXPECT_EQ(share_cores(all, std::vector(1, all), 64).threads, 64);
  EXPECT_EQ(share_cores(all, std::vector(3, all), 64).threads, 21);
  EXPECT_EQ(share_cores(all, std::vector(99, all), 64).threads, 1);
  EXPECT_EQ(share_cores(all, std::vector(3, all), 64).idle, 0);
}

TEST(Cores, RanksBoundToASocketSplitThatSocket) {
  const CoreSet first(0x03F);
  const CoreSet second(0xFC0);
  const std::vector ranks{first, second, first, first};
  EXPECT_EQ(share_cores(first, ranks, 12).threads, 2);
  EXPECT_EQ(share_cores(second, ranks, 12).threads, 6);
}

TEST(Cores, RanksBoundToOneCoreLeaveTheRestIdle) {
  const std::vector ranks{CoreSet(1), CoreSet(2)};
  const CoreShare share = share_cores(ranks[0], ranks, 8);
  EXPECT_EQ(share.threads, 1);
  EXPECT_EQ(share.idle, 6);
}

TEST(Cores, AnUnboundTaskKeepsToItsAllocation) {
  setenv("SLURM_CPUS_PER_TASK", "4", 1);
  EXPECT_EQ(within_allocation({.threads = 64, .bound = 64}).threads, 4);
  EXPECT_EQ(within_allocation({.threads = 2, .bound = 2}).threads, 2);
  unsetenv("SLURM_CPUS_PER_TASK");
  EXPECT_EQ(within_allocation({.threads = 64, .bound = 64}).threads, 64);
}

}  // namespace
}  // namespace manamill
