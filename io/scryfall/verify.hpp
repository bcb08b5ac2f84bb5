#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "engine/cards/card_pool.hpp"
#include "io/streams/byte_source.hpp"

namespace manamill::scryfall {

struct Difference {
  std::string name;
  std::string fact;  ///< Scryfall's key, such as "mana_cost".
  std::string ours;
  std::string theirs;

  auto operator<=>(const Difference&) const = default;
};

struct Verification {
  std::uint64_t cards = 0;  ///< In the file, counting each printing.
  std::set<std::string> compared;
  std::set<Difference> differences;
  bool is_partial = false;  ///< The file is one page of a longer list.
};

/// Compares the pool with the cards in a file of Scryfall's: an array, a list object, JSON Lines or
/// one card. Rarity belongs to a printing, so only those of `set` count for it. Throws Error with
/// file, line and cause.
[[nodiscard]] Verification verify_cards(const CardPool& pool, ByteSource& source,
                                        const std::string& set);

}  // namespace manamill::scryfall
