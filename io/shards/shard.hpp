#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/game/state.hpp"
#include "io/decks/deck_list.hpp"
#include "io/hdf5/file.hpp"

namespace manamill {

inline constexpr hdf5::Format kShardFormat{"manamill-shard", 1};

/// What the games of a shard refer to. With it, they replay from the shard alone.
struct ShardCatalog {
  std::vector<DeckList> decks;
  std::vector<std::string> bots;
  std::vector<SourceFile> card_files;  ///< Cards beyond the built-in ones.
  GameOptions options;
};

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

/// Games in any order, and all their choices, one game's after another's.
struct GameRecords {
  std::vector<StoredGame> games;
  std::vector<StoredChoice> choices;

  void append(const GameRecords& more) {
    games.insert(games.end(), more.games.begin(), more.games.end());
    choices.insert(choices.end(), more.choices.begin(), more.choices.end());
  }
  void clear() {
    games.clear();
    choices.clear();
  }
};

/// How files spell each value of an enumeration, in the order of the values.
[[nodiscard]] std::vector<std::string> outcome_names();
[[nodiscard]] std::vector<std::string> decision_kind_names();
[[nodiscard]] std::vector<std::string> verb_names();

}  // namespace manamill
