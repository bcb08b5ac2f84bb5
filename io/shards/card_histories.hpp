#pragma once

// The part of a shard that tells what became of each card.

#include <vector>

#include "io/shards/shard.hpp"

namespace manamill {

void store_histories(hdf5::Group& root, const ShardCatalog& catalog,
                     const CardHistories& histories);

/// Throws Error unless they fit the shard's games and decks.
[[nodiscard]] CardHistories load_histories(const hdf5::Group& root,
                                           const std::vector<StoredGame>& games);

}  // namespace manamill
