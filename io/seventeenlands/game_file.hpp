#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/csv/csv_reader.hpp"

namespace manamill {

/// How many copies of one card a player had where, in one game.
struct CardCopies {
  unsigned deck = 0;
  unsigned opening = 0;  ///< In the kept opening hand.
  unsigned drawn = 0;    ///< Drawn later.
  unsigned tutored = 0;

  friend bool operator==(const CardCopies&, const CardCopies&) = default;
};

/// One row of a game file: one player's side of a game. What the file has no column for is empty.
struct HumanGame {
  struct Card {
    std::size_t place = 0;  ///< In GameFile::cards.
    CardCopies copies{};
  };

  /// A hash of the row, whatever the form of its file and the order of its columns.
  std::uint64_t fingerprint = 0;
  bool won = false;
  std::optional<bool> on_play;
  std::optional<unsigned> mulligans;
  std::optional<unsigned> turns;
  std::string colors;       ///< The deck's main colours, such as "BG".
  std::vector<Card> cards;  ///< By rising place, without those that played no part.
};

/// Reads a game data file of 17Lands. It needs the column `won`, and `deck_NAME`,
/// `opening_hand_NAME` and `drawn_NAME` for each card. Throws Error with file, line and cause.
class GameFile {
 public:
  explicit GameFile(const std::filesystem::path& path);

  /// Sorted.
  [[nodiscard]] const std::vector<std::string>& cards() const { return cards_; }

  /// Whether rows say which game they are. If not, two games may well have one fingerprint.
  [[nodiscard]] bool names_games() const { return !id_columns_.empty(); }
  /// Lines for the user about what was guessed.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// Reads the next row into `game`. False at the end.
  [[nodiscard]] bool next(HumanGame& game);

 private:
  /// Which count of which card a column holds, if any.
  struct Role {
    std::size_t card = 0;
    unsigned CardCopies::*count = nullptr;
  };

  void find_card_columns();
  void find_id_columns();
  [[nodiscard]] std::uint64_t fingerprint_of_row(const HumanGame& game) const;
  void read_cards(std::vector<HumanGame::Card>& cards);
  [[nodiscard]] std::optional<CsvCell> given(const std::optional<std::size_t>& column) const;

  CsvReader table_;
  std::size_t won_;
  std::optional<std::size_t> on_play_;
  std::optional<std::size_t> mulligans_;
  std::optional<std::size_t> turns_;
  std::optional<std::size_t> colors_;
  std::vector<std::string> cards_;
  std::vector<std::uint64_t> card_hashes_;
  std::vector<std::size_t> id_columns_;
  std::vector<std::string> notes_;
  std::vector<Role> roles_;
  std::vector<CardCopies> copies_;  ///< By card. All are zero between rows.
};

}  // namespace manamill
