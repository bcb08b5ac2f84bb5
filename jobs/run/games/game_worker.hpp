#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "jobs/run/games/recording.hpp"
#include "jobs/run/lineup/lineup.hpp"

namespace manamill {

/// Plays a lineup's games for one worker, and keeps its bots from game to game.
class GameWorker {
 public:
  /// The lineup must outlive it.
  GameWorker(const Lineup& lineup, std::uint64_t seed) : GameWorker(lineup, seed, lineup.decks()) {}
  /// Seatings name places in `decks` instead of the lineup's own. They must outlive it too.
  GameWorker(const Lineup& lineup, std::uint64_t seed, const std::vector<Deck>& decks)
      : lineup_(&lineup), decks_(&decks), seed_(seed) {}

  /// Plays the job's game number `index`, and appends it to `records` if they are given.
  StoredGame play(std::uint64_t index, const Seating& seating, GameRecords* records = nullptr);

 private:
  [[nodiscard]] Bot* bot_for(Player seat, std::uint32_t bot);

  const Lineup* lineup_;
  const std::vector<Deck>* decks_;
  std::uint64_t seed_;
  std::map<std::pair<Player, std::uint32_t>, std::unique_ptr<Bot>> bots_;
  std::vector<Choice> choices_;
};

}  // namespace manamill
