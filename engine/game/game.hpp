#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "engine/decks/deck.hpp"
#include "engine/state/state.hpp"

namespace manamill {

class View;

/// A two-player game. It is a value: copying it clones it, and playing it allocates nothing.
///
///     Game game(pool, red, green, seed, /*starter=*/0);
///     while (!game.over()) game.choose(bot.choose(game.view()));
class Game {
 public:
  /// Shuffles, deals, and runs to the first mulligan decision. The same arguments and choices
  /// always give the same game. Throws Error for a deck of an unplayable size.
  Game(const CardPool& pool, const Deck& first_seat, const Deck& second_seat, std::uint64_t seed,
       Player starter, const GameOptions& options = {});

  /// Goes on from a state that waits for a decision or is over.
  explicit Game(const State& state) : state_(state) {}

  [[nodiscard]] bool over() const { return state_.over(); }
  [[nodiscard]] Outcome outcome() const { return state_.outcome; }
  [[nodiscard]] std::optional<Player> winner() const {
    if (outcome() == Outcome::FirstSeatWins) return Player{0};
    if (outcome() == Outcome::SecondSeatWins) return Player{1};
    return std::nullopt;
  }
  [[nodiscard]] int turn() const { return state_.turn; }

  /// The pending decision of a game that is not over.
  [[nodiscard]] const Decision& decision() const { return state_.decision; }

  /// Takes that option and runs on to the next decision. Throws Error if there is no such option.
  void choose(std::size_t index);

  /// Where the pending decision offers `option`, if it does.
  [[nodiscard]] std::optional<std::size_t> find(const Option& option) const;

  /// What the deciding player may know. It refers to this game and follows its changes.
  [[nodiscard]] View view() const;

  /// Everything, hidden cards included: for referees, and for search on a sampled game.
  [[nodiscard]] const State& state() const { return state_; }

 private:
  friend class Sampler;

  State state_;
};

static_assert(std::is_trivially_copyable_v<Game>);

}  // namespace manamill
