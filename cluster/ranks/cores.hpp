#pragma once

#include <bitset>
#include <span>

namespace manamill {

/// Logical processors of one machine, by the kernel's numbers.
using CoreSet = std::bitset<1024>;

/// What one rank has of its machine.
struct CoreShare {
  int threads = 1;  ///< Its fair part of the cores that it may run on.
  int bound = 1;    ///< The cores that it may run on.
  int idle = 0;     ///< Cores given to the job here that none of its ranks may run on.
};

/// The affinity mask of this process.
[[nodiscard]] CoreSet own_cores();

/// How many of this machine's cores the launcher had to give out, or 0 if that is unknown.
[[nodiscard]] int cores_offered();

/// Splits each core evenly among the ranks that may run on it. `on_node` includes `mine`.
[[nodiscard]] CoreShare share_cores(const CoreSet& mine, std::span<const CoreSet> on_node,
                                    int offered);

/// No more than Slurm's --cpus-per-task, which a site that doesn't bind tasks leaves to them.
[[nodiscard]] CoreShare within_allocation(CoreShare share);

}  // namespace manamill
