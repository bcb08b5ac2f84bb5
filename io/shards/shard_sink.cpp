#include "io/shards/shard_sink.hpp"

#include <utility>

#include "io/shards/shard_writer.hpp"

namespace manamill {

ShardSink::ShardSink(std::filesystem::path folder, ShardCatalog catalog, ShardLimits limits)
    : folder_(std::move(folder)), catalog_(std::move(catalog)), limits_(limits) {}

void ShardSink::add(const GameRecords& records) {
  std::unique_lock lock(mutex_);
  // Room for a whole shard spares copying under the lock; pages cost nothing until they are used.
  if (pending_.choices.empty()) pending_.choices.reserve(limits_.choices + limits_.choices / 8);
  pending_.append(records);
  if (pending_.choices.size() >= limits_.choices || pending_.games.size() >= limits_.games ||
      std::chrono::steady_clock::now() - opened_ >= limits_.time) {
    seal(std::move(lock));
  }
}

void ShardSink::flush() {
  seal(std::unique_lock(mutex_));
}

void ShardSink::seal(std::unique_lock<std::mutex> lock) {
  const GameRecords due = std::exchange(pending_, {});
  opened_ = std::chrono::steady_clock::now();
  lock.unlock();
  if (!due.games.empty()) write_shard(folder_, catalog_, due);
}

}  // namespace manamill
