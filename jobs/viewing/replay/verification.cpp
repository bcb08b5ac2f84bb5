#include "jobs/viewing/replay/verification.hpp"

#include "jobs/run/games/stored_games.hpp"
#include "jobs/statistics/sources.hpp"

namespace manamill {
namespace {

/// What a worker or a rank has found.
struct Findings {
  struct Counts {
    std::uint64_t games = 0;
    std::uint64_t mismatches = 0;
    std::uint64_t first_index = UINT64_MAX;
  };

  Counts counts;
  std::string first;

  void add(const Findings& more) {
    counts.games += more.counts.games;
    counts.mismatches += more.counts.mismatches;
    if (more.counts.first_index >= counts.first_index) return;
    counts.first_index = more.counts.first_index;
    first = more.first;
  }
};

Findings verify_shard(const GameSource& shard, const std::vector<SourceFile>* own) {
  const std::filesystem::path& path = shard.path;
  ShardReader(path).verify();
  const StoredGames stored(path, own);
  Findings findings;
  for (std::size_t row = 0; row < stored.games().size(); ++row) {
    const std::uint64_t index = stored.games()[row].index;
    if (is_within(shard.repeats, index)) continue;
    ++findings.counts.games;
    const std::optional<std::string> mismatch = stored.replay(row);
    if (!mismatch) continue;

    findings.add({.counts = {.mismatches = 1, .first_index = index},
                  .first = fmt::format("game {} of {}: {}", index, path.string(), *mismatch)});
  }
  return findings;
}

}  // namespace

JobResult verify_shards(Job& job, const std::string& path, const std::vector<SourceFile>* own) {
  Cluster& cluster = job.cluster();
  const std::vector<std::filesystem::path> files = shards_at(path);
  const GameSources sources =
      find_sources(cluster, {files.begin(), files.end()}, GamesWanted::Shards);
  const std::vector<GameSource>& shards = sources.files;
  std::vector<Findings> by_worker(job.threads());
  const auto verify = [&](int worker, IndexRange batch) {
    for (std::uint64_t shard = batch.begin; shard < batch.end; ++shard) {
      by_worker[worker].add(verify_shard(shards.at(shard), own));
    }
  };
  job.share("shards", IndexSet({0, shards.size()}), job.threads(), verify);

  Findings mine;
  for (const Findings& findings : by_worker) mine.add(findings);
  const std::vector<Bytes> counts = cluster.gather(pack_value(mine.counts));
  const std::vector<Bytes> firsts = cluster.gather(pack_values(mine.first));
  Findings all;
  for (std::size_t rank = 0; rank < counts.size(); ++rank) {
    all.add(
        {unpack_value<Findings::Counts>(counts[rank]), unpack_values<std::string>(firsts[rank])});
  }
  sources.repeats.tell(job);
  Json json = {{"games", all.counts.games}, {"mismatches", all.counts.mismatches}};
  if (all.counts.mismatches == 0) return {json, stopped_if(job.stopping())};
  json["first_mismatch"] = all.first;
  return {json, JobResult::Status::Failed};
}

}  // namespace manamill
