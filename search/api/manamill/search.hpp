#pragma once

// Bots and matches, for programs that link Manamill::search. Later releases only add to this
// header.

#include <array>
#include <manamill/engine.hpp>

namespace manamill::api {

/// A player. One bot plays one seat of one game at a time, and may be reused.
class Bot {
 public:
  Bot() = default;
  Bot(const Bot&) = delete;
  Bot& operator=(const Bot&) = delete;
  virtual ~Bot() = default;

  /// For games to be reproducible, all of a bot's chance must come from this seed.
  virtual void start_game(std::uint64_t /*seed*/) {}

  /// A place in `view.options()`.
  [[nodiscard]] virtual std::size_t choose(const View& view) = 0;
};

/// One of Manamill's own bots that needs no file, such as "random", "greedy" or
/// "mcts:iterations=200". It plays only games of these cards.
[[nodiscard]] std::unique_ptr<Bot> make_bot(const Cards& cards, const std::string& name);

struct Score {
  std::uint64_t games = 0;
  std::array<std::uint64_t, 2> wins{};  ///< By seat.
  std::uint64_t draws = 0;
  std::uint64_t capped = 0;  ///< Ended by a limit of the engine.
};

struct Entrant {
  const Deck& deck;
  Bot& bot;
};

/// Plays the very games that `manamill sim` plays with that seed, on the calling thread. The two
/// bots must be different objects.
[[nodiscard]] Score play_games(const Cards& cards, Entrant first_seat, Entrant second_seat,
                               std::uint64_t games, std::uint64_t seed = 1);

}  // namespace manamill::api
