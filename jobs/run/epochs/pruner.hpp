#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <vector>

namespace manamill {

/// Holds the shards that have been learnt from, and still have trajectories, to a budget of bytes.
/// The oldest lose theirs first. Their game records stay.
class Pruner {
 public:
  /// `learnt` are those of earlier jobs, oldest first.
  Pruner(std::uint64_t budget, const std::vector<std::filesystem::path>& learnt);

  void add(const std::vector<std::filesystem::path>& shards);

 private:
  struct Kept {
    std::filesystem::path path;
    std::uint64_t bytes = 0;
  };

  std::uint64_t budget_;
  std::deque<Kept> kept_;
  std::uint64_t bytes_ = 0;
};

}  // namespace manamill
