#include "jobs/games/ledger.hpp"

#include <fmt/core.h>

#include "io/shards/shard_reader.hpp"

namespace manamill {
namespace {

/// False if the game is there already or has no place in the schedule. A pair is struck from
/// `missing` at its first game, which then waits in `halves` for the other.
bool enter_game(Ledger& ledger, const Schedule& schedule, const StoredGame& game) {
  if (!schedule.has(game.index)) return false;
  const auto partner = ledger.halves.extract(game.index ^ 1U);
  if (!partner && !ledger.missing.remove(game.index / 2)) return false;

  Tally& tally = ledger.tallies[schedule.group_of(game.index / 2)];
  tally.add(game);
  if (partner) {
    tally.add_pair(game.outcome, partner.mapped());
  } else {
    ledger.halves.emplace(game.index, game.outcome);
  }
  return true;
}

void enter_shard(Ledger& ledger, const Schedule& schedule, const std::filesystem::path& path,
                 const ShardCatalog& own, std::uint64_t seed) {
  const auto foreign = [&](const std::string& why) {
    return Error::bad_input(fmt::format("{}: does not belong to this run: {}", path.string(), why));
  };
  const ShardReader shard(path);
  const ShardCatalog catalog = shard.catalog();
  if (catalog.decks != own.decks || catalog.bots != own.bots) {
    throw foreign("it has other decks or bots");
  }
  for (const StoredGame& game : shard.games()) {
    if (game.seed != seeds_for(seed, game.index).game) throw foreign("it has another seed");
    if (!enter_game(ledger, schedule, game)) {
      throw foreign(fmt::format("game {} is stored twice or is past the end", game.index));
    }
  }
  shard.verify();
}

void share_ledger(Cluster& cluster, Ledger& ledger) {
  struct Half {
    std::uint64_t index = 0;
    Outcome outcome = Outcome::Ongoing;
  };
  std::vector<Half> halves;
  halves.reserve(ledger.halves.size());
  for (const auto& [index, outcome] : ledger.halves) halves.push_back({index, outcome});
  Bytes bytes = pack_values(halves);
  cluster.broadcast(bytes);
  for (const auto& [index, outcome] : unpack_values<std::vector<Half>>(bytes)) {
    ledger.halves.emplace(index, outcome);
  }

  bytes = pack_values(ledger.tallies);
  cluster.broadcast(bytes);
  ledger.tallies = unpack_values<std::vector<Tally>>(bytes);
}

}  // namespace

Ledger ledger_of_run(Context& context, const Lineup& lineup, const Schedule& schedule) {
  Ledger ledger(schedule);
  if (context.cluster().leads()) {
    for (const auto& path : list_shards(shards_of_run(context.settings().out))) {
      enter_shard(ledger, schedule, path, lineup.catalog(), context.settings().seed);
      context.cluster().check();
    }
    std::erase_if(ledger.halves, [&](const auto& half) { return !schedule.has(half.first ^ 1U); });
    for (const auto& [index, outcome] : ledger.halves)
      ledger.missing.add({index / 2, index / 2 + 1});
  }
  share_ledger(context.cluster(), ledger);
  return ledger;
}

}  // namespace manamill
