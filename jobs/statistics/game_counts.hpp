#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "cluster/ranks/bytes.hpp"
#include "jobs/run/lineup/deck_labels.hpp"
#include "jobs/statistics/counts.hpp"

namespace manamill {

/// In the order of their bytes.
using CardPair = std::pair<std::string, std::string>;

/// All that has been counted, by name. Its size depends on decks and cards, and not on games.
struct GameCounts {
  std::uint64_t games = 0;  ///< Those in which a player passed the filter.
  std::map<DeckKey, DeckCounts> decks;
  std::map<std::string, CardCounts> cards;
  std::map<CardPair, CardPairCounts> pairs;
  /// In how many files each deck and bot occurs, whether or not it passed the filter.
  std::map<DeckKey, std::uint64_t> decks_met;
  std::map<std::string, std::uint64_t> bots_met;
  std::map<int, std::uint64_t> other_revisions;  ///< The games under rules that aren't today's.
  /// The games that are known to count the cards put on the bottom as in the opening hand, or not.
  std::uint64_t with_bottomed = 0;
  std::uint64_t without_bottomed = 0;
  std::map<std::string, std::uint64_t> notes;  ///< Lines for the user, and how often each arose.

  GameCounts& operator+=(const GameCounts& more);

  [[nodiscard]] Bytes pack() const;
  [[nodiscard]] static GameCounts unpack(const Bytes& bytes);
};

/// Basic lands are in no pair: nearly every hand has them.
[[nodiscard]] bool forms_pairs(std::string_view card);

}  // namespace manamill
