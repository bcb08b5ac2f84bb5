#include "io/shards/shard_sink.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "io/shards/shard_writer.hpp"

namespace manamill {

ShardSink::ShardSink(std::filesystem::path folder, ShardCatalog catalog, ShardLimits limits)
    : folder_(std::move(folder)),
      catalog_(std::move(catalog)),
      limits_(limits),
      timer_(std::max(limits.time / 8, std::chrono::milliseconds(10)), [this] {
        std::unique_lock lock(mutex_);
        if (open_for(limits_.time * 9 / 8)) seal(std::move(lock));
      }) {}

void ShardSink::add(const GameRecords& records, std::unique_ptr<ExtraGroup> extra) {
  timer_.check();
  std::unique_lock lock(mutex_);
  if (!extra_) {
    extra_ = std::move(extra);
  } else if (extra) {
    extra_->absorb(*extra);
  }
  append(std::move(lock), records);
}

void ShardSink::add_with_decks(GameRecords records, std::vector<DeckList> decks) {
  timer_.check();
  std::unique_lock lock(mutex_);
  for (StoredGame& game : records.games) {
    for (std::uint32_t& deck : game.decks) deck += pending_decks_.size();
  }
  std::ranges::move(decks, std::back_inserter(pending_decks_));
  append(std::move(lock), records);
}

void ShardSink::append(std::unique_lock<std::mutex> lock, const GameRecords& records) {
  // Room for a whole shard spares copying under the lock; pages cost nothing until they are used.
  if (pending_.choices.empty()) pending_.choices.reserve(limits_.choices + limits_.choices / 8);
  pending_.append(records);
  if (pending_.choices.size() >= limits_.choices || pending_.games.size() >= limits_.games ||
      open_for(limits_.time)) {
    seal(std::move(lock));
  }
}

std::filesystem::path ShardSink::flush() {
  timer_.stop();
  seal(std::unique_lock(mutex_));
  return last_;
}

bool ShardSink::open_for(std::chrono::milliseconds time) const {
  return std::chrono::steady_clock::now() - opened_ >= time;
}

void ShardSink::seal(std::unique_lock<std::mutex> lock) {
  const GameRecords due = std::exchange(pending_, {});
  const std::unique_ptr<ExtraGroup> extra = std::move(extra_);
  opened_ = std::chrono::steady_clock::now();
  if (due.games.empty()) return;

  ShardCatalog catalog = catalog_;
  if (!pending_decks_.empty()) catalog.decks = std::exchange(pending_decks_, {});
  lock.unlock();
  std::filesystem::path path = write_shard(folder_, catalog, due, [&](hdf5::Group& root) {
    if (extra) extra->store(root);
  });
  lock.lock();
  last_ = std::move(path);
}

}  // namespace manamill
