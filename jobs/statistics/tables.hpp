#pragma once

// The three tables of `stats`. Each is an array of flat objects, best first, and the text and the
// CSV are both made from it. What the games leave undefined is null.

#include <cstddef>
#include <cstdint>
#include <string>

#include "io/json/json.hpp"
#include "jobs/statistics/game_counts.hpp"

namespace manamill {

/// Pairs are ranked by the low end of this figure's interval, so a lucky few games don't lead.
enum class PairOrder : std::uint8_t { WinRate, Synergy };

[[nodiscard]] Json deck_row(const std::string& name, const DeckCounts& deck);
[[nodiscard]] Json card_row(const std::string& name, const CardCounts& card);
[[nodiscard]] Json pair_row(const CardPair& names, const CardPairCounts& pair);

[[nodiscard]] Json deck_rows(const GameCounts& totals);
[[nodiscard]] Json card_rows(const GameCounts& totals);
[[nodiscard]] Json pair_rows(const GameCounts& totals, PairOrder order, std::size_t most);

}  // namespace manamill
