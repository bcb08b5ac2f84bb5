#pragma once

// The HDF5 log of simulated pods: a file of picks, with more arrays beside them.

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "engine/draft/pod_record.hpp"

namespace manamill {

/// What the pods of a run have in common.
struct PodHeading {
  std::string set;  ///< Its code.
  std::vector<SetCard> cards;
  PodShape shape;
  std::vector<std::string> pickers;  ///< Seat S has the one at S modulo their number.
  std::vector<std::string> archetypes;
  std::string run;  ///< The run_identity of the folder that they are written in.

  /// It differs between runs, so their logs can be trained on together.
  [[nodiscard]] std::string draft_id(std::uint64_t pod, int seat) const;
};

/// Seals one detailed record or more, in that order, into a file named after the first.
void write_pod_log(const std::filesystem::path& folder, const PodHeading& heading,
                   std::span<const PodRecord> pods);

/// The logs in a run's folder of shards, in the order of list_shards.
[[nodiscard]] std::vector<std::filesystem::path> list_pod_logs(const std::filesystem::path& folder);

// Each throws an Error that names the file if it is damaged or foreign.
[[nodiscard]] PodHeading read_pod_heading(const std::filesystem::path& log);
[[nodiscard]] std::vector<std::uint64_t> read_pod_indices(const std::filesystem::path& log);
[[nodiscard]] std::vector<PodOutcome> read_pod_outcomes(const std::filesystem::path& log);
[[nodiscard]] std::vector<PodRecord> read_pod_records(const std::filesystem::path& log);

}  // namespace manamill
