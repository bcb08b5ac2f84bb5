#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/game/game.hpp"
#include "search/play/bot.hpp"

namespace manamill {

/// All the chance in one game of a job. The game and each bot have streams of their own, so a bot
/// that draws more numbers changes no shuffle.
struct GameSeeds {
  std::uint64_t game = 0;
  std::array<std::uint64_t, kPlayers> bots{};
  Player starter = 0;
};

/// Games 2k and 2k + 1 are a pair: seat 0 starts the first and seat 1 the second.
[[nodiscard]] constexpr GameSeeds seeds_for(std::uint64_t job_seed, std::uint64_t index) {
  const std::uint64_t base = mix(job_seed, index);
  return {mix(base, 0), {mix(base, 1), mix(base, 2)}, static_cast<Player>(index % 2)};
}

/// One answered decision. With the decks and the seeds, a game's choices replay it.
struct Choice {
  DecisionKind kind = DecisionKind::Priority;
  Player player = 0;
  Option option;
  std::uint16_t turn = 0;

  friend constexpr bool operator==(const Choice&, const Choice&) = default;
};

struct GameResult {
  Outcome outcome = Outcome::Ongoing;
  Player starter = 0;
  std::uint16_t turns = 0;
  std::uint32_t decisions = 0;
  std::uint64_t digest = 0;  ///< A hash of the game's seed, every choice and the ending.
  std::array<std::uint8_t, kPlayers> mulligans{};
  // How cards reached a hand, as History has it.
  ObjectSet opening{};
  ObjectSet drawn{};
  ObjectSet fetched{};

  friend constexpr bool operator==(const GameResult&, const GameResult&) = default;
};

/// Who plays what, by seat. It owns nothing, and the two bots are distinct objects.
struct Match {
  const CardPool* pool = nullptr;
  std::array<const Deck*, kPlayers> decks{};
  std::array<Bot*, kPlayers> bots{};
  std::uint64_t seed = 1;  ///< The job's seed.
  GameOptions options{};
};

/// Plays the job's game number `index`. If `choices` is given, the game's choices replace its
/// contents; nothing is allocated once it has grown.
[[nodiscard]] GameResult play_game(const Match& match, std::uint64_t index,
                                   std::vector<Choice>* choices = nullptr);

}  // namespace manamill
