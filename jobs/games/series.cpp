#include "jobs/games/series.hpp"

#include <fmt/core.h>

#include <chrono>
#include <optional>

#include "cluster/ranks/signals.hpp"
#include "cluster/work/work_queue.hpp"
#include "io/shards/shard_reader.hpp"
#include "io/shards/shard_sink.hpp"
#include "jobs/output/progress.hpp"

namespace manamill {
namespace {

/// What one worker keeps, on cache lines of its own.
struct alignas(128) SeriesWorker {
  Dealer dealer;
  Tally tally{};
  GameRecords records{};
};

/// Counts the games that earlier jobs have sealed, and strikes them from `missing`.
Tally count_stored(Context& context, const Lineup& lineup, IndexSet& missing) {
  Tally tally;
  for (const auto& path : list_shards(shards_of_run(context.settings().out))) {
    const auto foreign = [&](const std::string& why) {
      return Error::bad_input(
          fmt::format("{}: does not belong to this run: {}", path.string(), why));
    };
    const ShardReader shard(path);
    const ShardCatalog catalog = shard.catalog();
    if (catalog.decks != lineup.catalog().decks || catalog.bots != lineup.catalog().bots) {
      throw foreign("it has other decks or bots");
    }
    for (const StoredGame& game : shard.games()) {
      if (game.seed != seeds_for(context.settings().seed, game.index).game) {
        throw foreign("it has another seed");
      }
      if (!missing.remove(game.index)) {
        throw foreign(fmt::format("game {} is stored twice or is past the end", game.index));
      }
      tally.add(game);
    }
    context.cluster().check();
  }
  return tally;
}

/// Plays the missing games, and gives this rank's totals.
Tally play_missing(Context& context, const Lineup& lineup, const Series& series, IndexSet missing) {
  std::optional<ShardSink> sink;
  if (series.stored) sink.emplace(shards_of_run(context.settings().out), lineup.catalog());
  std::vector<SeriesWorker> workers;
  while (std::ssize(workers) < context.threads()) {
    workers.push_back({.dealer = Dealer(lineup, context.settings().seed)});
  }
  Progress progress(context.cluster().leads(), "games", series.games,
                    series.games - missing.size());

  const auto play_batch = [&](int number, IndexRange batch) {
    auto& [dealer, tally, records] = workers[number];
    for (std::uint64_t index = batch.begin; index < batch.end; ++index) {
      tally.add(dealer.play(index, series.seating(index), sink ? &records : nullptr));
    }
    if (sink) sink->add(records);
    records.clear();
  };
  share_work(context.cluster(),
             {std::move(missing), context.threads(), play_batch, progress.ticker()});
  if (sink) sink->flush();

  Tally total;
  for (const SeriesWorker& worker : workers) total += worker.tally;
  return total;
}

}  // namespace

SeriesResult play_series(Context& context, const Lineup& lineup, const Series& series) {
  Cluster& cluster = context.cluster();
  SeriesResult result;
  IndexSet missing({0, series.games});
  if (series.stored) {
    catch_stop_signals();
    if (cluster.leads()) result.tally = count_stored(context, lineup, missing);
  }
  cluster.barrier();

  const auto start = std::chrono::steady_clock::now();
  const Tally mine = play_missing(context, lineup, series, std::move(missing));
  for (const Bytes& bytes : cluster.gather(pack_value(mine))) {
    const auto part = unpack_value<Tally>(bytes);
    result.tally += part;
    result.played += part.games;
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace manamill
