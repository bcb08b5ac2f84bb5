#pragma once

#include <cstdint>

namespace manamill {

/// What a rank tells rank 0 of the work queue.
struct WorkReport {
  std::uint64_t done = 0;  ///< Since its last report.
  /// If positive, rank 0 answers with a lease, an IndexRange. An empty one is the last.
  std::uint64_t wanted = 0;
  bool stop = false;
  bool last = false;
};

}  // namespace manamill
