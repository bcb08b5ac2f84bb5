#include "jobs/viewing/report/shard_standings.hpp"

#include <nlohmann/json.hpp>

#include "jobs/run/lineup/deck_labels.hpp"
#include "jobs/tournament/results.hpp"

namespace manamill::pages {

void ShardStandings::add(const ShardReader& shard, std::span<const IndexRange> repeats) {
  const ShardCatalog catalog = shard.catalog();
  if (catalog_.decks.empty()) catalog_ = catalog;
  if (catalog.decks != catalog_.decks || catalog.bots != catalog_.bots) {
    throw shard.root().damaged("names", "are not those of the run's other shards");
  }
  for (const StoredGame& game : shard.games()) {
    if (game.outcome == Outcome::Ongoing || is_within(repeats, game.index)) continue;
    Tally& tally = tallies_[{{game.decks[0], game.bots[0]}, {game.decks[1], game.bots[1]}}];
    tally.add(game);
    if (const auto partner = halves_.extract(game.index ^ 1U)) {
      tally.add_pair(game.outcome, partner.mapped());
    } else {
      halves_.emplace(game.index, game.outcome);
    }
  }
}

Json ShardStandings::json() const {
  if (tallies_.empty()) return nullptr;
  std::vector<DeckKey> keys;
  keys.reserve(catalog_.decks.size());
  for (const DeckList& deck : catalog_.decks) keys.push_back(key_of(deck));
  const std::vector<std::string> labels = labels_of(keys);

  std::map<DeckAndBot, std::uint32_t> places;
  for (const auto& [seats, tally] : tallies_) places[seats.first] = places[seats.second] = 0;
  std::vector<Entrant> entrants;
  for (auto& [entrant, place] : places) {
    const auto [deck, bot] = entrant;
    place = entrants.size();
    entrants.push_back({deck, bot, labels[deck], catalog_.bots[bot]});
  }
  TournamentResult result;
  for (const auto& [seats, tally] : tallies_) {
    result.pairings.push_back({places[seats.first], places[seats.second]});
    result.tallies.push_back(tally);
  }
  return tournament_json(entrants, result);
}

}  // namespace manamill::pages
