#pragma once

// The rules engine, for programs that link Manamill::engine. Later releases only add to this
// header. Whatever fails throws a std::runtime_error with a message that is fit to show.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace manamill::api {

/// How the libraries reach what these classes hide.
struct Access;

/// The cards that games may use. Copies are cheap, and threads share them freely.
class Cards {
 public:
  /// The built-in cards, and those of each text in the card language, which win where names clash.
  explicit Cards(const std::vector<std::string>& card_texts = {});

  /// Sorted, and without tokens.
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  friend Access;
  struct Data;
  std::shared_ptr<const Data> data_;
};

struct Deck {
  std::string name;
  std::vector<std::string> cards;  ///< A name for each copy, in any order.
};

[[nodiscard]] std::vector<std::string> stock_decks();
[[nodiscard]] Deck stock_deck(const std::string& name);

/// The seats are 0 and 1, and those are also the players' ids as targets.
using Seat = int;

/// A card or token that a player can see. It keeps its id all game.
struct Card {
  int id = 0;
  std::string name;
  int mana_value = 0;
  bool is_land = false;
  bool is_creature = false;
  // As they are now for a permanent, and otherwise as printed.
  int power = 0;
  int toughness = 0;
  int damage = 0;
  bool tapped = false;
  bool attacking = false;
};

/// One answer to a decision.
struct Option {
  /// "pass", "play", "cast", "activate", "tap", "pick", "number", "yes" or "no".
  std::string verb;
  std::optional<int> object;  ///< The id of the card or player that it names.
  int value = 0;
  std::string text;  ///< For people, such as "cast Shock".
};

class Game;

/// What the player who must decide may know. It refers to a game, and is good until that changes.
class View {
 public:
  [[nodiscard]] Seat me() const;
  [[nodiscard]] Seat active() const;
  [[nodiscard]] int turn() const;
  [[nodiscard]] std::string step() const;

  [[nodiscard]] int life(Seat seat) const;
  [[nodiscard]] int hand_size(Seat seat) const;
  [[nodiscard]] int library_size(Seat seat) const;
  /// The known cards of a hand: all of one's own.
  [[nodiscard]] std::vector<Card> hand(Seat seat) const;
  [[nodiscard]] std::vector<Card> permanents(Seat seat) const;
  [[nodiscard]] std::vector<Card> graveyard(Seat seat) const;
  /// The spells, and the sources of the abilities, bottom first.
  [[nodiscard]] std::vector<Card> stack() const;

  /// What is asked, such as "mulligan", "priority", "target", "attack" or "block".
  [[nodiscard]] std::string question() const;
  /// The card that is asked about, or that asks.
  [[nodiscard]] std::optional<Card> subject() const;
  [[nodiscard]] std::size_t option_count() const;
  [[nodiscard]] std::vector<Option> options() const;

  /// A whole game that this player can't tell from the real one, for search.
  [[nodiscard]] Game sample(std::uint64_t seed) const;

 private:
  friend Access;
  struct Data;
  explicit View(const Data& data) : data_(&data) {}
  const Data* data_;
};

/// A two-player game. Copying it clones it.
class Game {
 public:
  /// The same arguments and choices always give the same game.
  Game(const Cards& cards, const Deck& first_seat, const Deck& second_seat, std::uint64_t seed,
       Seat starter = 0);
  Game(const Game& other);
  Game(Game&& other) noexcept;
  Game& operator=(const Game& other);
  Game& operator=(Game&& other) noexcept;
  ~Game();

  [[nodiscard]] bool over() const;
  /// Nothing while it goes on, after a draw, and if a limit of the engine has ended it.
  [[nodiscard]] std::optional<Seat> winner() const;

  /// These two need a game that is not over.
  [[nodiscard]] View view() const;
  /// Takes the option in that place of `view().options()`, and runs on to the next decision.
  void choose(std::size_t option);

 private:
  friend Access;
  struct Data;
  explicit Game(std::unique_ptr<Data> data);
  std::unique_ptr<Data> data_;
};

}  // namespace manamill::api
