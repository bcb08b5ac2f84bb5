#pragma once

#include <map>
#include <utility>

#include "io/json/json.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/games/repeats.hpp"
#include "jobs/run/games/tally.hpp"

namespace manamill::pages {

/// Rates the games of one run's shards as `tournament` does, whether or not the run is complete.
class ShardStandings {
 public:
  void add(const ShardReader& shard, std::span<const IndexRange> repeats);

  /// With the keys of tournament.json, for those entrants that have played.
  [[nodiscard]] Json json() const;

 private:
  /// Places in the catalog, which all shards of such a run share.
  using DeckAndBot = std::pair<std::uint32_t, std::uint32_t>;

  ShardCatalog catalog_;
  std::map<std::pair<DeckAndBot, DeckAndBot>, Tally> tallies_;
  std::map<std::uint64_t, Outcome> halves_;  ///< Games whose partner in a pair has yet to come.
};

}  // namespace manamill::pages
