#pragma once

// The part of a shard that a learner reads.

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "io/hdf5/group.hpp"
#include "io/shards/shard_sink.hpp"
#include "learner/trajectories/trajectory.hpp"

namespace manamill {

/// Where the trajectories of a shard come from.
struct TrajectorySource {
  std::uint64_t epoch = 0;
  std::string weights;  ///< The fingerprint of the network that played; empty for a search.
};

/// `words` names each WordId.
void store_trajectories(hdf5::Group& root, const TrajectorySource& source,
                        std::span<const std::string> words,
                        std::span<const Trajectory> trajectories);

/// The same for a ShardSink, which `words` must outlive.
[[nodiscard]] std::unique_ptr<ExtraGroup> trajectory_group(TrajectorySource source,
                                                           std::span<const std::string> words,
                                                           std::vector<Trajectory> trajectories);

/// False for a shard that never had any, or has been pruned.
[[nodiscard]] bool has_trajectories(const hdf5::Group& root);

[[nodiscard]] TrajectorySource load_trajectory_source(const hdf5::Group& root);

/// The whole vocabulary of the Manamill that wrote them.
[[nodiscard]] std::vector<std::string> load_trajectory_words(const hdf5::Group& root);

/// The trajectories, in the ids of `words`. Throws Error if they are damaged or use another word.
[[nodiscard]] std::vector<Trajectory> load_trajectories(const hdf5::Group& root,
                                                        std::span<const std::string> words);

}  // namespace manamill
