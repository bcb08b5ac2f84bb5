#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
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
  Aside,  ///< No part of it: a maybeboard, tokens, planes.
};

struct ListedCard {
  std::string name;  ///< In its proper spelling if it is known.
  bool known = false;
  std::optional<unsigned> count;  ///< Empty for a bare name.
  ListBoard board = ListBoard::Main;
  std::size_t line = 0;  ///< 0 in JSON.
};

struct ListProblem {
  std::size_t line = 0;  ///< 0 for the file as a whole.
  std::string cause;
};

/// What a deck or collection file says, in the file's order.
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
};

enum class ListUse : std::uint8_t {
  Deck,
  Pool,  ///< Boards don't matter, and bare names are usual.
};

/// Reads any format of docs/decks.md, told by its content. `names` are the known cards. Throws
/// Error only where reading can't go on, as in broken XML or past a limit.
[[nodiscard]] CardList parse_card_list(const SourceFile& saved, std::span<const std::string> names,
                                       ListUse use = ListUse::Deck);

/// Adds a problem, with the nearest of `names`, for the first mention of each unknown card on one
/// of `boards`.
void object_to_unknown_cards(CardList& list, std::span<const std::string> names,
                             std::span<const ListBoard> boards);

/// Throws one Error with all the list's problems, if it has any.
void require_no_problems(const CardList& list);

}  // namespace manamill
