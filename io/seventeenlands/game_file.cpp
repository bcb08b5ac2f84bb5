#include "io/seventeenlands/game_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <charconv>
#include <map>
#include <utility>

#include "engine/core/random.hpp"
#include "engine/core/spelling.hpp"
#include "io/picks/bare_name.hpp"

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
  constexpr std::string_view kOrder = "WUBRGC";
  if (colors.find_first_not_of(kOrder) != std::string::npos) {
    throw table.refusal("'main_colors' must be letters of WUBRG");
  }
  std::ranges::sort(colors, {}, [&](char letter) { return kOrder.find(letter); });
  return colors;
}

std::uint64_t hash_of_letters(std::uint64_t hash, std::string_view text) {
  for (const char letter : text) hash = hash * kGoldenGamma + static_cast<unsigned char>(letter);
  return mix(hash, text.size());
}

/// A number is the same however it is written.
std::uint64_t hash_of_value(std::uint64_t hash, std::string_view text) {
  double number = 0;
  const auto [stop, failure] = std::from_chars(text.begin(), text.end(), number);
  if (failure != std::errc{} || stop != text.end()) return hash_of_letters(hash, text);
  return mix(hash, std::bit_cast<std::uint64_t>(number));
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
  find_id_columns();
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

  std::vector<std::string> untutored;
  for (const auto& [name, columns] : by_card) {
    for (std::size_t kind = 0; kind < kCountColumns.size(); ++kind) {
      const auto& [prefix, count, required] = kCountColumns[kind];
      if (columns[kind]) roles_[*columns[kind]] = {cards_.size(), count};
      if (!columns[kind] && required) {
        throw table_.refusal(fmt::format("the column '{}{}' is missing", prefix, name));
      }
    }
    cards_.push_back(name);
    card_hashes_.push_back(hash_of_letters(0, comparable_name(name)));
    if (!columns.back()) untutored.push_back(name);
  }
  if (untutored.empty() || untutored.size() == cards_.size()) return;
  const std::string cause =
      fmt::format("absent columns count as zeros: {} in all, such as '{}{}'", untutored.size(),
                  kCountColumns.back().prefix, untutored.front());
  notes_.emplace_back(table_.refusal(cause).what());
}

// Spreadsheets rewrite times, so those serve only where the matches have no numbers.
void GameFile::find_id_columns() {
  const std::optional<std::size_t> draft = table_.find("draft_id");
  std::optional<std::size_t> match = table_.find("match_number");
  if (!match) match = table_.find("game_time");
  if (!draft || !match) return;
  id_columns_ = {*draft, *match};
  if (const auto game = table_.find("game_number")) id_columns_.push_back(*game);
}

std::uint64_t GameFile::fingerprint_of_row(const HumanGame& game) const {
  std::uint64_t hash = 0;
  for (const auto& [place, copies] : game.cards) {
    std::uint64_t counts = 0;
    for (const CountColumn& kind : kCountColumns)
      counts = counts * (kMostCopies + 1) + copies.*kind.count;
    hash += mix(card_hashes_[place], counts);
  }
  for (const std::size_t column : id_columns_) hash = hash_of_value(hash, table_.cell(column).text);
  if (!names_games()) {
    hash = hash_of_letters(mix(hash, game.on_play.value_or(false) ? 1 : 0), game.colors);
    hash = mix(mix(hash, game.turns.value_or(0)), game.mulligans.value_or(0));
  }
  return mix(hash, game.won ? 1 : 0);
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
  game.fingerprint = fingerprint_of_row(game);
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
  return is_missing_value(cell.text) ? std::nullopt : std::optional(cell);
}

}  // namespace manamill
