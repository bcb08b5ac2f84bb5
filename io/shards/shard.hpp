#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/state/state.hpp"
#include "io/decks/deck_list.hpp"
#include "io/hdf5/file.hpp"
#include "io/runs/build_info.hpp"
#include "io/shards/copy_set.hpp"

namespace manamill {

inline constexpr hdf5::Format kShardFormat{"manamill-shard", 2};

/// What the games of a shard refer to. With it, they replay from the shard alone.
struct ShardCatalog {
  std::vector<DeckList> decks;
  std::vector<std::string> bots;
  CardSources cards;  ///< The text of all that the games could reach.
  GameOptions options;
  int rules_revision = kRulesRevision;
  std::string release{build_info().version};  ///< Of the Manamill that played them.
  bool opening_has_bottomed = true;  ///< Whether opening hands have the cards put on the bottom.
};

/// Such as "an earlier revision of the rules (1; this Manamill has 2)".
[[nodiscard]] std::string revision_words(int rules_revision);

/// One game, without its choices. Arrays are by seat.
struct StoredGame {
  std::uint64_t index = 0;  ///< Its number in the run. No two games of a run share one.
  std::uint64_t seed = 0;   ///< The seed of the Game itself.
  std::uint64_t digest = 0;
  std::array<std::uint32_t, kPlayers> decks{};  ///< Places in the catalog.
  std::array<std::uint32_t, kPlayers> bots{};
  std::uint32_t decisions = 0;  ///< How many choices it has.
  std::uint16_t turns = 0;
  Player starter = 0;
  Outcome outcome = Outcome::Ongoing;

  friend bool operator==(const StoredGame&, const StoredGame&) = default;
};

/// What was asked, and the action taken.
struct StoredChoice {
  DecisionKind kind = DecisionKind::Priority;
  Option option;

  friend bool operator==(const StoredChoice&, const StoredChoice&) = default;
};

/// What became of one player's cards in one game.
struct SeatHistory {
  CopySet opening;  ///< The hand that was kept, as ShardCatalog::opening_has_bottomed says.
  CopySet drawn;    ///< Drawn since.
  CopySet fetched;  ///< Put from the library into the hand without being drawn.
  CopySet cast;     ///< Cast by their owner, or played if they are lands.
  std::uint8_t mulligans = 0;

  /// The cards that the player had the use of.
  [[nodiscard]] CopySet held() const { return opening | drawn | fetched | cast; }

  friend bool operator==(const SeatHistory&, const SeatHistory&) = default;
};

struct CardHistories {
  std::vector<SeatHistory> seats;  ///< Two for each game.
  /// The turn on which each card of each `cast` was first cast, in the order of seats and places.
  std::vector<std::uint16_t> cast_turns;

  friend bool operator==(const CardHistories&, const CardHistories&) = default;
};

/// Games in any order, with their choices and histories, one game's after another's.
struct GameRecords {
  std::vector<StoredGame> games;
  std::vector<StoredChoice> choices;
  CardHistories histories;

  void append(const GameRecords& more);
  /// Keeps the memory.
  void clear();
};

}  // namespace manamill
