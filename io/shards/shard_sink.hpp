#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <mutex>

#include "io/shards/shard.hpp"

namespace manamill {

struct ShardLimits {
  /// Bounds the play that a crash loses.
  std::chrono::milliseconds time{8000};
  /// Bounds memory.
  std::size_t choices = std::size_t{8} << 20U;
  std::size_t games = 50'000;
};

/// Pools the games of one rank's workers into few, large shards. Any thread may call it; the one
/// that finds a shard due writes it, while the others go on adding to the next.
class ShardSink {
 public:
  ShardSink(std::filesystem::path folder, ShardCatalog catalog, ShardLimits limits = {});

  void add(const GameRecords& records);

  /// Seals what is left. Without this call, those games are lost.
  void flush();

 private:
  void seal(std::unique_lock<std::mutex> lock);

  std::filesystem::path folder_;
  ShardCatalog catalog_;
  ShardLimits limits_;
  std::mutex mutex_;
  GameRecords pending_;
  std::chrono::steady_clock::time_point opened_ = std::chrono::steady_clock::now();
};

}  // namespace manamill
