#include "jobs/run/games/played_games.hpp"

#include <fmt/format.h>

#include "io/shards/shard_reader.hpp"
#include "jobs/run/dispensable.hpp"
#include "jobs/run/games/repeats.hpp"

namespace manamill {
namespace {

/// False if the game is there already or has no place in the schedule. A pair is struck from
/// `missing` at its first game, which then waits in `halves` for the other.
bool enter_game(PlayedGames& recorded, const Schedule& schedule, const StoredGame& game) {
  if (!schedule.has(game.index)) return false;
  const auto partner = recorded.halves.extract(game.index ^ 1U);
  if (!partner && !recorded.missing.remove(game.index / 2)) return false;

  Tally& tally = recorded.tallies[schedule.group_of(game.index / 2)];
  tally.add(game);
  if (partner) {
    tally.add_pair(game.outcome, partner.mapped());
  } else {
    recorded.halves.emplace(game.index, game.outcome);
  }
  return true;
}

void enter_shard(PlayedGames& recorded, const Schedule& schedule, const std::filesystem::path& path,
                 const ShardCatalog& own, std::uint64_t seed, RepeatFinder& finder) {
  const auto foreign = [&](const std::string& why) {
    return Error::bad_input(fmt::format("{}: does not belong to this run: {}", path.string(), why));
  };
  const ShardReader shard(path);
  const ShardCatalog catalog = shard.catalog();
  if (catalog.decks != own.decks || catalog.bots != own.bots) {
    throw foreign("it has other decks or bots");
  }
  finder.add(path, shard.run(), shard.indices());
  finder.refuse_copies();
  for (const StoredGame& game : shard.games()) {
    if (game.seed != seeds_for(seed, game.index).game) throw foreign("it has another seed");
    if (!enter_game(recorded, schedule, game)) {
      throw foreign(fmt::format("game {} is stored twice or is past the end", game.index));
    }
  }
  shard.verify();
}

void share_played_games(Cluster& cluster, PlayedGames& recorded) {
  struct Half {
    std::uint64_t index = 0;
    Outcome outcome = Outcome::Ongoing;
  };
  std::vector<Half> halves;
  halves.reserve(recorded.halves.size());
  for (const auto& [index, outcome] : recorded.halves) halves.push_back({index, outcome});
  for (const auto& [index, outcome] : cluster.from_leader(halves))
    recorded.halves.emplace(index, outcome);
  recorded.tallies = cluster.from_leader(recorded.tallies);
}

}  // namespace

PlayedGames played_games_of_run(Job& job, const Lineup& lineup, const Schedule& schedule) {
  PlayedGames recorded(schedule);
  if (job.leads()) {
    RepeatFinder finder;
    for (const auto& path : list_shards(job.shards())) {
      read_dispensable("to go on; games that are then missing are played again", [&] {
        enter_shard(recorded, schedule, path, lineup.catalog(), job.seed(), finder);
      });
      job.check();
    }
    std::erase_if(recorded.halves,
                  [&](const auto& half) { return !schedule.has(half.first ^ 1U); });
    for (const auto& [index, outcome] : recorded.halves)
      recorded.missing.add({index / 2, index / 2 + 1});
  }
  job.begin_run();
  share_played_games(job.cluster(), recorded);
  return recorded;
}

}  // namespace manamill
