#include "io/lists/headings.hpp"

#include <array>

#include "engine/core/spelling.hpp"

namespace manamill::lists {
namespace {

using namespace std::string_view_literals;

/// Words, each between spaces.
constexpr std::array<std::pair<ListBoard, std::string_view>, 6> kBoardWords{{
    {ListBoard::Main,
     " main mainboard maindeck deck decklist md mb mazo mazzo baralho hauptdeck デッキ "
     "メインデッキ "
     "덱 колода 套牌 主牌 "},
    {ListBoard::Sideboard,
     " side sideboard sidedeck sb wishboard banquillo réserve reserve reserva サイドボード "
     "사이드보드 сайдборд дополнительнаяколода 备牌 備牌 "},
    {ListBoard::Commander,
     " commander commanders commandzone cmdr cmd signaturespells comandante commandant kommandeur "
     "統率者 사령관 커맨더 командир 指挥官 指揮官 "},
    {ListBoard::Companion,
     " companion companions compañero compagnon gefährte compagno companheiro 相棒 단짝 спутник "
     "行侣 行侶 "},
    {ListBoard::Aside,
     " maybe maybeboard maybedeck considering outside scratchpad tokens tokensextras planes "
     "schemes attractions contraptions stickers "},
    {ListBoard::Wanted, " acquire acquireboard toacquire wishlist "},
}};

constexpr auto kForgeAsideWords = " avatar conspiracy dungeon "sv;

constexpr auto kCategoryWords =
    " creature creatures spell spells otherspells noncreaturespells noncreatures instant instants "
    "sorcery sorceries instantsandsorc instantsandsorceries instantssorceries artifact artifacts "
    "enchantment enchantments planeswalker planeswalkers battle battles land lands basiclands "
    "nonlands other "sv;

std::string without_cards(std::string word) {
  if (word.ends_with("cards")) word.resize(word.size() - "cards"sv.size());
  return word;
}

/// A heading with all its letters, and with those of ASCII alone, as "Sideboard (15枚)" needs.
struct HeadingWords {
  std::string whole;
  std::string ascii;

  /// A card in another alphabet also leaves a few ASCII letters, those of its set.
  explicit HeadingWords(std::string_view text)
      : whole(without_cards(word_of(text))),
        ascii(text.find_first_of("0123456789") == 0 ? whole : without_cards(letters_of(text))) {}
};

/// A letter of two UTF-8 bytes in lower case, if it is of Latin-1 or Russian.
std::string lower_letter(std::string_view letter) {
  unsigned code = (letter[0] & 0x1FU) << 6U | (letter[1] & 0x3FU);
  if ((code >= 0xC0 && code <= 0xDE) || (code >= 0x410 && code <= 0x42F)) code += 0x20;
  return {static_cast<char>(0xC0U | code >> 6U), static_cast<char>(0x80U | (code & 0x3FU))};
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

std::string word_of(std::string_view text) {
  std::string word;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto lead = static_cast<unsigned char>(text[at]);
    const std::string_view rest = text.substr(at);
    if (lead >= 'a' && lead <= 'z') word += text[at];
    if (lead >= 'A' && lead <= 'Z') word += static_cast<char>(lead - 'A' + 'a');
    if (lead >= 0xC3 && lead <= 0xDF && rest.size() >= 2) word += lower_letter(rest);
    // Kana, Chinese characters and Hangul, less their punctuation.
    if (lead >= 0xE3 && lead <= 0xED && !rest.starts_with("\xE3\x80")) word += rest.substr(0, 3);
  }
  return word;
}

bool is_among(const std::string& word, std::string_view words) {
  return !word.empty() && words.find(' ' + word + ' ') != std::string_view::npos;
}

std::optional<bool> truth_of(std::string_view text) {
  const std::string word = fold_name(text);
  if (is_among(word, " yes y true t 1 1.0 x wahr vrai verdadero ")) return true;
  if (word.empty() || is_among(word, " no n false f 0 0.0 falsch faux falso ")) return false;
  return std::nullopt;
}

std::optional<ListBoard> board_named(std::string_view text) {
  const HeadingWords heading(text);
  for (const auto& [board, words] : kBoardWords) {
    if (is_among(heading.whole, words) || is_among(heading.ascii, words)) return board;
  }
  return std::nullopt;
}

bool names_other_board(std::string_view value) {
  constexpr std::size_t kLongestBoard = 12;
  return value.size() <= kLongestBoard &&
         is_among(letters_of(value), " side sideboard maybe maybeboard ");
}

std::optional<ListBoard> forge_board_named(std::string_view text) {
  return is_among(letters_of(text), kForgeAsideWords) ? ListBoard::Aside : board_named(text);
}

bool is_card_category(std::string_view text) {
  return is_among(HeadingWords(text).ascii, kCategoryWords);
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
