#include "io/lists/headings.hpp"

#include <array>

#include "engine/core/spelling.hpp"

namespace manamill::lists {
namespace {

using namespace std::string_view_literals;

/// Words, each between spaces.
constexpr std::array<std::pair<ListBoard, std::string_view>, 5> kBoardWords{{
    {ListBoard::Main, " main mainboard maindeck deck decklist md mb "},
    {ListBoard::Sideboard, " side sideboard sidedeck sb "},
    {ListBoard::Commander, " commander commanders commandzone cmdr signaturespells "},
    {ListBoard::Companion, " companion companions "},
    {ListBoard::Aside,
     " maybe maybeboard considering outside wishlist scratchpad tokens tokensextras planes schemes "
     "attractions contraptions stickers "},
}};

constexpr auto kForgeAsideWords = " avatar conspiracy dungeon "sv;

constexpr auto kCategoryWords =
    " creature creatures spell spells otherspells noncreaturespells noncreatures instant instants "
    "sorcery sorceries instantsandsorc instantsandsorceries instantssorceries artifact artifacts "
    "enchantment enchantments planeswalker planeswalkers battle battles land lands basiclands "
    "nonlands other "sv;

bool is_among(const std::string& word, std::string_view words) {
  return !word.empty() && words.find(' ' + word + ' ') != std::string_view::npos;
}

std::string heading_word(std::string_view text) {
  std::string word = letters_of(text);
  if (word.ends_with("cards")) word.resize(word.size() - "cards"sv.size());
  return word;
}

}  // namespace

std::string letters_of(std::string_view text) {
  std::string letters;
  for (const char letter : text) {
    if (letter >= 'a' && letter <= 'z') letters += letter;
    if (letter >= 'A' && letter <= 'Z') letters += static_cast<char>(letter - 'A' + 'a');
  }
  return letters;
}

std::optional<bool> truth_of(std::string_view text) {
  const std::string word = fold_name(text);
  if (is_among(word, " yes y true 1 x ")) return true;
  if (word.empty() || is_among(word, " no n false 0 ")) return false;
  return std::nullopt;
}

std::optional<ListBoard> board_named(std::string_view text) {
  const std::string word = heading_word(text);
  for (const auto& [board, words] : kBoardWords) {
    if (is_among(word, words)) return board;
  }
  return std::nullopt;
}

std::optional<ListBoard> forge_board_named(std::string_view text) {
  return is_among(letters_of(text), kForgeAsideWords) ? ListBoard::Aside : board_named(text);
}

bool is_card_category(std::string_view text) {
  return is_among(heading_word(text), kCategoryWords);
}

std::optional<ListBoard> board_among(std::string_view categories) {
  // Archidekt counts a card by its first category, whose name is the user's own: "Tokens" may be
  // cards that make them.
  const std::string_view first = categories.substr(0, categories.find(','));
  const std::string word = letters_of(first.substr(0, first.find('{')));
  if (word == "sideboard") return ListBoard::Sideboard;
  if (word == "commander") return ListBoard::Commander;
  if (word == "companion") return ListBoard::Companion;
  if (word == "maybeboard" || first.find("{noDeck}") != std::string_view::npos) {
    return ListBoard::Aside;
  }
  return std::nullopt;
}

std::optional<ListBoard> tagged_board(std::string_view extras) {
  const auto has = [&](std::string_view mark) { return extras.find(mark) != std::string::npos; };
  if (has("*CMDR*") || has("#!Commander")) return ListBoard::Commander;
  for (const std::string_view pair : {"[]"sv, "()"sv}) {
    const std::size_t open = extras.rfind(pair[0]);
    if (open == std::string_view::npos) continue;
    const std::string_view inside = extras.substr(open + 1, extras.find(pair[1], open) - open - 1);
    // "Commander 2021" is a set.
    if (inside.find_first_of("0123456789") != std::string_view::npos) continue;
    if (const std::optional<ListBoard> board = board_among(inside)) return board;
  }
  return std::nullopt;
}

}  // namespace manamill::lists
