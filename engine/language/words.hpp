#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/cards/mana.hpp"

namespace manamill::language {

/// A line of a card file, without its comment and its outer spaces.
struct Line {
  std::string_view text;
  int number = 0;
};

[[noreturn]] void fail_at(std::string_view file, int line, std::string_view cause);

/// A cursor over the words, numbers, mana symbols and punctuation of one ability.
class Words {
 public:
  Words(std::string_view file, const std::vector<Line>& lines);

  [[nodiscard]] bool at_end() const { return next_ == tokens_.size(); }
  /// Empty past the end.
  [[nodiscard]] std::string_view peek(std::size_t ahead = 0) const;
  std::string_view take();

  /// Whether the words of `phrase` come next.
  [[nodiscard]] bool at(std::string_view phrase) const { return match(phrase) != 0; }
  /// Takes `phrase` if it comes next.
  bool accept(std::string_view phrase);
  /// Like `accept` for a single word, which may end in -s or -es.
  bool accept_verb(std::string_view verb);
  void expect(std::string_view phrase);

  [[nodiscard]] bool at_number() const;
  int number(int least, int most);
  [[nodiscard]] bool at_mana() const { return peek().starts_with('{'); }
  /// A run of symbols such as {X}{2}{R}.
  ManaCost mana_cost();

  /// Throws Error with the file, the current line and `cause`.
  [[noreturn]] void fail(std::string_view cause) const;
  /// Fails with "expected WANTED, found ...", and the nearest of `choices`.
  [[noreturn]] void fail_expecting(std::string_view wanted,
                                   const std::vector<std::string>& choices = {}) const;

 private:
  /// How many tokens `phrase` covers here, or 0.
  [[nodiscard]] std::size_t match(std::string_view phrase) const;

  std::string_view file_;
  std::vector<Line> tokens_;
  std::size_t next_ = 0;
  int last_line_ = 0;
};

}  // namespace manamill::language
