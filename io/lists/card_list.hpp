#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/cards/card_pool.hpp"

namespace manamill {

inline constexpr unsigned kMaxListedCopies = 9'999;
inline constexpr std::size_t kMaxListEntries = 200'000;
inline constexpr std::size_t kMaxListLines = 500'000;
inline constexpr std::size_t kMaxListLineBytes = 10'000;
inline constexpr std::size_t kMaxListedNameBytes = 200;
/// More problems than this are counted, but not shown.
inline constexpr std::size_t kMaxShownProblems = 100;

/// The part of a deck that a card is listed in.
enum class ListBoard : std::uint8_t {
  Main,
  Sideboard,
  Commander,
  Companion,
  Aside,   ///< No part of it: a maybeboard, tokens, planes.
  Wanted,  ///< No part of it, and not owned: cards to acquire.
};

[[nodiscard]] constexpr bool is_outside_deck(ListBoard board) {
  return board == ListBoard::Aside || board == ListBoard::Wanted;
}

/// What a file says of a card beside its name, in the file's words. Empty where it says nothing.
struct CardFacts {
  std::string set;
  std::string number;
  std::string rarity;
  std::string colors;  ///< Its colour identity, or else its colours.
  std::string cost;
  std::string type;
  std::string layout;
  std::string face;
  std::string in_boosters;
  bool tells_colors = false;  ///< It has a place for colours or a cost, so that empty means none.
};

struct ListedCard {
  std::string name;  ///< In its proper spelling if it is known.
  bool known = false;
  std::optional<unsigned> count;  ///< Empty for a bare name.
  ListBoard board = ListBoard::Main;
  std::size_t line = 0;  ///< 0 in JSON.
  CardFacts facts{};
};

struct ListProblem {
  std::size_t line = 0;  ///< 0 for the file as a whole.
  std::string cause;
};

/// What a deck, collection, set or cube file says, in the file's order.
struct CardList {
  enum class Format : std::uint8_t { Text, Csv, Xml, Json, Count };

  std::string file;
  Format format = Format::Text;
  std::string title;
  std::vector<ListedCard> cards;
  /// What can't be read, or can be read in two ways. A card that isn't known is no problem here.
  std::vector<ListProblem> problems;
  /// How something was read that the file doesn't spell out.
  std::vector<std::string> notes;
  /// What was passed over or assumed, though it could change the result.
  std::vector<std::string> warnings;
  bool has_counts = false;   ///< Some card has one, if only of 0.
  bool marked_cube = false;  ///< It has the headings of CubeCobra's exports.
};

enum class ListUse : std::uint8_t {
  Deck,
  Pool,  ///< Boards don't matter, and bare names are usual.
  Set,   ///< As a pool, but of any cards at all, and a table may have many columns of numbers.
};

/// With spaces for Markdown's fences, which get copied from chats and forums along with a list.
[[nodiscard]] SourceFile without_fences(SourceFile file);

/// Whether a list with this text is read as JSON.
[[nodiscard]] bool looks_like_json(std::string_view text);

/// Reads any format of docs/decks.md, told by its content. `names` are the known cards. Throws
/// Error only where reading can't go on, as in broken XML or past a limit.
[[nodiscard]] CardList parse_card_list(const SourceFile& saved, std::span<const std::string> names,
                                       ListUse use = ListUse::Deck);

/// Leaves the cards that are owned, and notes what it has made of the others and of a maybeboard.
void keep_owned_cards(CardList& list);

/// Its notes and warnings, each after the file's name.
[[nodiscard]] std::vector<std::string> remarks_on(const CardList& list);

/// Adds a problem, with the nearest of `names`, for the first mention of each unknown card on one
/// of `boards`.
void object_to_unknown_cards(CardList& list, std::span<const std::string> names,
                             std::span<const ListBoard> boards);

/// Throws one Error with all the list's problems, if it has any.
void require_no_problems(const CardList& list);

}  // namespace manamill
