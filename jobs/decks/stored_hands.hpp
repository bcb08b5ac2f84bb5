#pragma once

#include <map>
#include <string>
#include <vector>

#include "jobs/run/lineup/book_file.hpp"
#include "jobs/statistics/sources.hpp"

namespace manamill {

/// The hands that were dealt in stored games, by bot and deck. A shard's histories hold only the
/// hands that were kept, so each game's mulligans are played again from its seed.
class StoredHands {
 public:
  /// Counts a shard's games that were won, lost or drawn. Throws Error for a damaged one.
  void add(const GameSource& shard);

  /// Those that played any of the games, sorted.
  [[nodiscard]] std::vector<std::string> bots() const;
  /// A table for each deck that one of `bots` played. Decks of the same cards are one deck.
  [[nodiscard]] std::vector<BookTable> tables(const std::string& bot) const;

 private:
  struct DeckHands {
    std::string name;
    std::uint64_t games = 0;
    HandTally tally;
  };

  [[nodiscard]] DeckHands& hands_of(const std::string& bot, const DeckList& deck);

  /// By bot, and then by the deck's sorted cards.
  std::map<std::string, std::map<std::vector<std::string>, DeckHands>> hands_;
};

}  // namespace manamill
