#pragma once

#include <map>
#include <set>

#include "engine/core/error.hpp"
#include "engine/draft/card_names.hpp"
#include "io/lists/card_list.hpp"

namespace manamill::lists {

/// What a card's name and count may be, whatever the format.
class Builder {
 public:
  Builder(std::string file, std::span<const std::string> names, ListUse use);

  [[nodiscard]] CardList& list() { return list_; }
  [[nodiscard]] ListUse use() const { return use_; }
  [[nodiscard]] std::span<const std::string> names() const { return names_; }

  /// Whether the text, less any printing and tags, names a known card.
  [[nodiscard]] bool knows(std::string_view text) const;

  /// Adds a card or a problem. `text` is a name, perhaps with a printing and tags, which may name
  /// another board. Only a table or a set may have a count of 0, which adds nothing.
  void add(std::string_view text, std::optional<std::string_view> count, ListBoard board,
           std::size_t line, CardFacts facts = {});

  /// Gives cards in another language their English names, by set and collector number.
  void settle_printings();

  /// A list has no counts, but numbers under that heading, first on that line.
  void doubt_counts(std::string_view heading, std::size_t line);
  /// Once for each text, and for no more than kMaxShownProblems.
  void warn(std::string warning);
  void object(std::size_t line, std::string cause);
  [[nodiscard]] Error refusal(std::size_t line, const std::string& cause) const;

 private:
  /// The start of `text` that is the card's name.
  [[nodiscard]] std::string_view name_in(std::string_view text) const;
  void require_room(std::size_t line) const;

  CardList list_;
  std::span<const std::string> names_;
  CardNames known_;
  ListUse use_;
  /// An unknown card keeps the first spelling that the file has for it.
  std::map<std::string, std::string> spellings_;
  std::set<std::string, std::less<>> doubted_;
};

/// Reads "4", "4x" or "4.0", up to kMaxListedCopies.
[[nodiscard]] std::optional<unsigned> parse_copies(std::string_view text);

/// The same for a value of unknown meaning, which may also be such as "4 pcs".
[[nodiscard]] std::optional<unsigned> possible_copies(std::string_view text);

/// With plain spaces, apostrophes and quotes, and without invisible characters.
[[nodiscard]] std::string plain_typography(std::string_view text);

/// In quotes for a message, and cut short if it is long.
[[nodiscard]] std::string quoted_excerpt(std::string_view text);

}  // namespace manamill::lists
