#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <mutex>

#include "io/files/periodic_timer.hpp"
#include "io/shards/shard.hpp"

namespace manamill {

struct ShardLimits {
  /// Bounds the play that a crash loses. A game may wait a quarter longer than this.
  std::chrono::milliseconds time{7000};
  /// Bounds memory.
  std::size_t choices = std::size_t{8} << 20U;
  std::size_t games = 50'000;
};

/// What a shard holds about its games beside their records, such as a learner's trajectories.
class ExtraGroup {
 public:
  virtual ~ExtraGroup() = default;

  /// Takes over the contents of `later`, which is of the same type.
  virtual void absorb(ExtraGroup& later) = 0;
  virtual void store(hdf5::Group& root) const = 0;
};

/// Pools the games of one rank's workers into few, large shards. Any thread may call it; the one
/// that finds a shard due writes it, while the others go on adding to the next. If none comes by,
/// because games are slow or the rank is waiting, the sink's own thread does.
class ShardSink {
 public:
  ShardSink(std::filesystem::path folder, ShardCatalog catalog, ShardLimits limits = {});

  /// What one call adds stays together in one shard.
  void add(const GameRecords& records, std::unique_ptr<ExtraGroup> extra = nullptr);

  /// For games with decks of their own, such as a draft's: their seats name places in `decks`, and
  /// the catalog must have none.
  void add_with_decks(GameRecords records, std::vector<DeckList> decks);

  /// Seals what is left, and gives the last shard of all, if there is one. Without this call, those
  /// games are lost.
  std::filesystem::path flush();

 private:
  [[nodiscard]] bool open_for(std::chrono::milliseconds time) const;
  void append(std::unique_lock<std::mutex> lock, const GameRecords& records);
  void seal(std::unique_lock<std::mutex> lock);

  std::filesystem::path folder_;
  ShardCatalog catalog_;
  ShardLimits limits_;
  std::mutex mutex_;
  GameRecords pending_;
  std::vector<DeckList> pending_decks_;
  std::unique_ptr<ExtraGroup> extra_;
  std::filesystem::path last_;
  std::chrono::steady_clock::time_point opened_ = std::chrono::steady_clock::now();
  PeriodicTimer timer_;
};

}  // namespace manamill
