#include "io/seventeenlands/game_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <utility>

#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

constexpr unsigned kMostCopies = 1000;
constexpr unsigned kMostHumanTurns = 10'000;
constexpr unsigned kMostHumanMulligans = 100;
/// Bounds the pairs of cards that one row can make.
constexpr std::size_t kMostCardsInRow = 500;

struct CountColumn {
  std::string_view prefix;
  unsigned CardCopies::*count;
  bool required;
};

/// The oldest files don't tell tutored cards apart.
constexpr std::array<CountColumn, 4> kCountColumns{{
    {"deck_", &CardCopies::deck, true},
    {"opening_hand_", &CardCopies::opening, true},
    {"drawn_", &CardCopies::drawn, true},
    {"tutored_", &CardCopies::tutored, false},
}};

/// They name the deck, so another spelling would split its games.
std::string main_colors_in(const CsvReader& table, const CsvCell& cell) {
  std::string colors(cell.text);
  for (char& letter : colors)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  if (colors.find_first_not_of("WUBRGC") == std::string::npos) return colors;
  throw table.refusal("'main_colors' must be letters of WUBRG");
}

}  // namespace

GameFile::GameFile(const std::filesystem::path& path)
    : table_(path, "won", "a 17Lands game file"),
      won_(*table_.find("won")),
      on_play_(table_.find("on_play")),
      mulligans_(table_.find("num_mulligans")),
      turns_(table_.find("num_turns")),
      colors_(table_.find("main_colors")),
      roles_(table_.columns().size()) {
  find_card_columns();
  copies_.resize(cards_.size());
}

void GameFile::find_card_columns() {
  std::map<std::string, std::array<std::optional<std::size_t>, kCountColumns.size()>> by_card;
  for (std::size_t column = 0; column < roles_.size(); ++column) {
    const std::string& heading = table_.columns()[column];
    for (std::size_t kind = 0; kind < kCountColumns.size(); ++kind) {
      const std::string_view prefix = kCountColumns[kind].prefix;
      if (fold_name(heading.substr(0, prefix.size())) != prefix) continue;
      by_card[heading.substr(prefix.size())][kind] = column;
    }
  }
  if (by_card.empty()) throw table_.refusal("not a 17Lands game file: it has no 'deck_' columns");

  for (const auto& [name, columns] : by_card) {
    for (std::size_t kind = 0; kind < kCountColumns.size(); ++kind) {
      const auto& [prefix, count, required] = kCountColumns[kind];
      if (columns[kind]) roles_[*columns[kind]] = {cards_.size(), count};
      if (!columns[kind] && required) {
        throw table_.refusal(fmt::format("the column '{}{}' is missing", prefix, name));
      }
    }
    cards_.push_back(name);
  }
}

bool GameFile::next(HumanGame& game) {
  if (!table_.next()) return false;
  game.won = table_.truth(table_.cell(won_));
  game.on_play.reset();
  game.mulligans.reset();
  game.turns.reset();
  game.colors.clear();
  if (const auto cell = given(on_play_)) game.on_play = table_.truth(*cell);
  if (const auto cell = given(mulligans_))
    game.mulligans = table_.count(*cell, kMostHumanMulligans);
  if (const auto cell = given(turns_)) game.turns = table_.count(*cell, kMostHumanTurns);
  if (const auto cell = given(colors_)) game.colors = main_colors_in(table_, *cell);
  read_cards(game.cards);
  return true;
}

void GameFile::read_cards(std::vector<HumanGame::Card>& cards) {
  cards.clear();
  for (const CsvCell& cell : table_.filled()) {
    const auto [card, count] = roles_[cell.column];
    const unsigned copies = count != nullptr ? table_.count(cell, kMostCopies) : 0;
    if (copies == 0) continue;
    if (copies_[card] == CardCopies{}) cards.push_back({.place = card});
    copies_[card].*count = copies;
  }
  if (cards.size() > kMostCardsInRow) {
    throw table_.refusal(fmt::format("the deck has over {} different cards", kMostCardsInRow));
  }
  std::ranges::sort(cards, {}, &HumanGame::Card::place);
  for (HumanGame::Card& card : cards) card.copies = std::exchange(copies_[card.place], {});
}

std::optional<CsvCell> GameFile::given(const std::optional<std::size_t>& column) const {
  if (!column) return std::nullopt;
  const CsvCell cell = table_.cell(*column);
  return cell.text.empty() ? std::nullopt : std::optional(cell);
}

}  // namespace manamill
