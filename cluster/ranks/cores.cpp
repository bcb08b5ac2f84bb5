#include "cluster/ranks/cores.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "cluster/ranks/launch.hpp"

namespace manamill {
namespace {

CoreSet cores_of(pid_t process) {
  static_assert(CoreSet().size() == CPU_SETSIZE);
  CoreSet cores;
  cpu_set_t mask;
  if (sched_getaffinity(process, sizeof mask, &mask) != 0) return cores;
  for (std::size_t core = 0; core < cores.size(); ++core) cores[core] = CPU_ISSET(core, &mask) != 0;
  return cores;
}

/// 0 if Slurm doesn't say.
int cpus_of_task() {
  // Every task of a heterogeneous step is told the last component's --cpus-per-task.
  const char* neighbours = std::getenv("SLURM_GTIDS");
  if (number_in_environment("SLURM_HET_SIZE") > 1 && neighbours != nullptr) {
    const auto tasks = static_cast<int>(std::ranges::count(std::string_view(neighbours), ',')) + 1;
    return number_in_environment("SLURM_CPUS_ON_NODE").value_or(0) / tasks;
  }
  return number_in_environment("SLURM_CPUS_PER_TASK").value_or(0);
}

}  // namespace

CoreSet own_cores() {
  return cores_of(0);
}

int cores_offered() {
  if (const auto allocated = number_in_environment("SLURM_CPUS_ON_NODE")) return *allocated;
  // mpirun, or its daemon on another node, is the parent, and is not bound as its ranks are.
  return static_cast<int>(cores_of(getppid()).count());
}

CoreShare share_cores(const CoreSet& mine, std::span<const CoreSet> on_node, int offered) {
  constexpr double kRoundingSlack = 1e-6;
  double share = 0;
  int used = 0;
  for (std::size_t core = 0; core < mine.size(); ++core) {
    const auto users = std::count_if(on_node.begin(), on_node.end(),
                                     [&](const CoreSet& cores) { return cores[core]; });
    if (users > 0) ++used;
    if (mine[core]) share += 1.0 / static_cast<double>(users);
  }
  return {.threads = std::max(1, static_cast<int>(share + kRoundingSlack)),
          .bound = static_cast<int>(mine.count()),
          .idle = std::max(0, offered - used)};
}

CoreShare within_allocation(CoreShare share) {
  const int allocated = cpus_of_task();
  if (allocated <= 0) return share;
  share.threads = std::min(share.threads, allocated);
  share.bound = std::min(share.bound, allocated);
  return share;
}

}  // namespace manamill
