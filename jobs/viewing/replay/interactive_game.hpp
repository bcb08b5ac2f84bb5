#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "jobs/run/lineup/lineup.hpp"
#include "search/play/match.hpp"

namespace manamill::playing {

/// One game of a person against a bot, and its record. The game stops at forced choices too, so
/// that each thing can be told as it happens; the bot and the record see none of those.
class InteractiveGame {
 public:
  /// The lineup, which must outlive it, has the decks by seat and one bot. It takes up the last
  /// game in `shards` if that is unfinished, and otherwise deals the next.
  InteractiveGame(const Lineup& lineup, Player person, std::uint64_t seed,
                  std::filesystem::path shards);

  [[nodiscard]] const Game& game() const { return *game_; }
  [[nodiscard]] Player person() const { return person_; }
  [[nodiscard]] std::uint64_t index() const { return index_; }
  [[nodiscard]] std::size_t decisions() const { return choices_.size(); }
  /// Ongoing until the game is over or conceded.
  [[nodiscard]] Outcome outcome() const;

  /// Call it once for each of the bot's decisions that has several options.
  [[nodiscard]] std::size_t ask_bot();
  void choose(std::size_t option);
  void concede() { conceded_ = true; }

  /// Undoes the play that the person is announcing. False if there is none.
  [[nodiscard]] bool take_back();

  /// Writes the game as it stands, which must not be at a forced choice.
  void save() const;

 private:
  void deal();
  void take_up(const std::filesystem::path& shard);

  const Lineup* lineup_;
  Player person_;
  std::uint64_t seed_;
  std::filesystem::path shards_;
  std::uint64_t index_ = 0;
  std::unique_ptr<Bot> bot_;
  std::optional<Game> game_;
  std::vector<Choice> choices_;
  bool conceded_ = false;
  std::optional<Game> before_play_;  ///< While the person announces one.
  std::size_t choices_before_play_ = 0;
};

}  // namespace manamill::playing
