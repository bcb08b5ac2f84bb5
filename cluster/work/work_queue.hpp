#pragma once

#include <cstdint>
#include <functional>

#include "cluster/ranks/cluster.hpp"
#include "cluster/work/worker_pool.hpp"

namespace manamill {

/// Numbered items that are independent of each other.
struct Work {
  IndexSet items;   ///< Only rank 0's count.
  int threads = 1;  ///< This rank's workers. With 0 it takes no items, but some rank must.
  BatchTask task;   ///< Runs on the workers.

  /// Optional. Called on each rank's main thread ten times a second or more, with the items done so
  /// far: on rank 0 by all ranks, elsewhere by that rank. Returning false on any rank ends the work
  /// early, as a stop signal does: what has been handed out to a rank is still done, unless it is
  /// Abandoned.
  std::function<bool(std::uint64_t done)> tick;
};

/// Has every item done exactly once, by whichever worker of whichever rank is free. Rank 0 hands
/// out the lowest items first, and works too. Every rank must call it. It returns on each once all
/// are through, with the number of items done. What a worker throws is thrown from here.
std::uint64_t share_work(Cluster& cluster, Work work);

}  // namespace manamill
