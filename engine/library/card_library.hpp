#pragma once

#include <deque>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/embedded.hpp"
#include "engine/language/card_file.hpp"

namespace manamill {

/// The text of every card that can be played, by name. Nothing is compiled until a pool needs it.
/// A user's card wins over a built-in one of the same name, but built-in cards go on creating the
/// built-in tokens. All that fails throws Error, with file, line and cause.
class CardLibrary {
 public:
  /// The cards of `sets`, with `sources.built_in` in place of those of the same names, and then
  /// `sources.own`. A set is a folder: its `*.cards`, and in `reprints.txt` lines of "RARITY NAME".
  explicit CardLibrary(CardSources sources = {},
                       std::span<const EmbeddedFile> sets = embedded_set_files());
  CardLibrary(const CardLibrary&) = delete;
  CardLibrary& operator=(const CardLibrary&) = delete;
  ~CardLibrary() = default;

  /// Compiles each of the user's cards, used or not. A filter's subtypes must be some card's.
  void check_own_cards() const;
  /// The built-in cards that the user's replace.
  [[nodiscard]] const std::vector<std::string>& replaced() const { return replaced_; }

  /// Of every card that decks may use.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Of the default set's cards and the user's: what a job draws on when no deck list limits it.
  [[nodiscard]] std::vector<std::string> default_names() const;
  /// Throws unless decks may use a card of that name.
  void require(std::string_view name) const;

  /// A card of a set. Without a rarity of its own, it has that of its definition.
  struct Printing {
    std::string name;
    std::string rarity;
  };
  /// By the sets' codes, in lower case.
  [[nodiscard]] const auto& sets() const { return sets_; }

  /// The cards of those names that it has, and the tokens that they can create. Cards keep the
  /// library's order, so that games don't depend on the order of `names`.
  [[nodiscard]] CardPool pool(std::span<const std::string> names) const;
  /// Every card and token.
  [[nodiscard]] CardPool whole_pool() const;

 private:
  struct Entry {
    language::Block block;
    bool is_own = false;
  };
  /// Places in `entries_`, by folded name.
  using Index = std::map<std::string, std::size_t, std::less<>>;

  void add_set_file(const EmbeddedFile& file);
  void add_file(SourceFile file, bool is_own, bool replaces);
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name, bool is_token,
                                                bool among_own = true) const;
  [[nodiscard]] bool is_in_use(std::size_t place) const;
  [[nodiscard]] CardTables compile(std::vector<std::size_t> places, CardTables tables,
                                   bool any_subtype) const;

  std::deque<SourceFile> files_;  ///< What the blocks point into.
  std::vector<Entry> entries_;
  Index built_in_;
  Index own_;
  std::map<std::string, std::vector<Printing>, std::less<>> sets_;
  std::vector<std::string> replaced_;
};

/// Every built-in card and the user's, which are checked.
[[nodiscard]] CardPool whole_pool_with(std::span<const SourceFile> own);
/// Every built-in card, compiled on first use.
[[nodiscard]] const CardPool& built_in_pool();
/// The built-in cards as release 0.1.0 had them, whose games don't hold that text.
[[nodiscard]] const std::string& first_release_cards();

}  // namespace manamill
