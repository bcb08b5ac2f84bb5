#include "jobs/run/epochs/pruner.hpp"

#include "engine/core/abandonment.hpp"
#include "io/shards/shard_reader.hpp"
#include "io/shards/shard_writer.hpp"
#include "learner/trajectories/trajectory_group.hpp"

namespace manamill {
namespace {

bool is_unpruned(const std::filesystem::path& shard) {
  return has_trajectories(ShardReader(shard).root());
}

void prune_shard(const std::filesystem::path& path) {
  const ShardReader shard(path);
  GameRecords records{.games = shard.games(), .choices = shard.choices(), .histories = {}};
  records.histories = shard.histories(records.games);
  replace_shard(path, shard.catalog(), records);
}

}  // namespace

Pruner::Pruner(std::uint64_t budget, const std::vector<std::filesystem::path>& learnt)
    : budget_(budget) {
  auto oldest = learnt.end();
  while (oldest != learnt.begin() && is_unpruned(*(oldest - 1))) --oldest;
  add({oldest, learnt.end()});
}

void Pruner::add(const std::vector<std::filesystem::path>& shards) {
  for (const std::filesystem::path& path : shards) {
    if (!is_unpruned(path)) continue;
    kept_.push_back({path, std::filesystem::file_size(path)});
    bytes_ += kept_.back().bytes;
  }
  for (; bytes_ > budget_; kept_.pop_front()) {
    throw_if_abandoned();
    // The user may have cleared old shards away meanwhile.
    if (std::filesystem::exists(kept_.front().path)) prune_shard(kept_.front().path);
    bytes_ -= kept_.front().bytes;
  }
}

}  // namespace manamill
