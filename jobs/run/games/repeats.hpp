#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "cluster/work/index_set.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// Whether one of some sorted ranges has that index.
[[nodiscard]] bool is_within(std::span<const IndexRange> ranges, std::uint64_t index);

/// Finds the games or pods that several shards hold, so that each counts once, in the first.
class RepeatFinder {
 public:
  /// A shard that repeats some of what came before it.
  struct Copy {
    std::filesystem::path path;
    std::filesystem::path original;  ///< Empty unless one shard has just the same span.
    std::uint64_t repeats = 0;
  };

  /// `unit` is "games" or "pods".
  explicit RepeatFinder(const char* unit = "games") : unit_(unit) {}

  /// Gives those of the shard's indices that an earlier one of the same run has, sorted. A shard
  /// of no run repeats only itself. Throws Error if it has an index twice.
  std::vector<IndexRange> add(const std::filesystem::path& shard, const std::string& run,
                              std::vector<std::uint64_t> indices);

  [[nodiscard]] const std::vector<Copy>& copies() const { return copies_; }
  /// Of all the shards, without the repeats.
  [[nodiscard]] std::uint64_t distinct() const { return distinct_; }

  /// Names the copies in notes, for a job that only reads.
  void tell(const Job& job) const;
  /// Throws Error for the first, for a job that adds to their run.
  void refuse_copies() const;

 private:
  struct Run {
    IndexSet unseen{IndexRange{0, UINT64_MAX}};
    /// By their lowest and highest index.
    std::map<std::pair<std::uint64_t, std::uint64_t>, std::filesystem::path> shards;
  };

  const char* unit_;
  std::map<std::string, Run> runs_;
  std::vector<Copy> copies_;
  std::uint64_t distinct_ = 0;
};

}  // namespace manamill
