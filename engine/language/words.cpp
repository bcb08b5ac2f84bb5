#include "engine/language/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"

namespace manamill::language {
namespace {

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

bool starts_word(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         static_cast<unsigned char>(letter) >= 0x80;
}

bool continues_word(char letter) {
  return starts_word(letter) || letter == '-' || letter == '\'';
}

std::size_t token_length(std::string_view text) {
  const auto run = [text](auto belongs) {
    return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), belongs) -
                                    text.begin());
  };
  if (starts_word(text[0])) return run(continues_word);
  if (is_digit(text[0])) return run(is_digit);
  if (text[0] == '{') return std::min(text.find('}'), text.size() - 1) + 1;
  return text.starts_with("<=") || text.starts_with(">=") ? 2 : 1;
}

std::optional<int> whole_number(std::string_view text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

void fail_at(std::string_view file, int line, std::string_view cause) {
  throw Error::bad_input(fmt::format("{}:{}: {}", file, line, cause));
}

Words::Words(std::string_view file, const std::vector<Line>& lines) : file_(file) {
  for (const Line& line : lines) {
    last_line_ = line.number;
    for (std::string_view rest = line.text; !rest.empty();) {
      const std::size_t length = token_length(rest);
      if (rest[0] != ' ' && rest[0] != '\t')
        tokens_.push_back({rest.substr(0, length), line.number});
      rest.remove_prefix(length);
    }
  }
}

std::string_view Words::peek(std::size_t ahead) const {
  return next_ + ahead < tokens_.size() ? tokens_[next_ + ahead].text : std::string_view{};
}

std::string_view Words::take() {
  if (at_end()) fail("the ability ends too early");
  return tokens_[next_++].text;
}

std::size_t Words::match(std::string_view phrase) const {
  for (std::size_t count = 0;; ++count) {
    const std::size_t space = phrase.find(' ');
    if (peek(count) != phrase.substr(0, space)) return 0;
    if (space == std::string_view::npos) return count + 1;
    phrase.remove_prefix(space + 1);
  }
}

bool Words::accept(std::string_view phrase) {
  const std::size_t count = match(phrase);
  next_ += count;
  return count != 0;
}

bool Words::accept_verb(std::string_view verb) {
  if (!peek().starts_with(verb)) return false;
  const std::string_view ending = peek().substr(verb.size());
  if (!ending.empty() && ending != "s" && ending != "es") return false;
  ++next_;
  return true;
}

void Words::expect(std::string_view phrase) {
  if (!accept(phrase)) fail_expecting(fmt::format("'{}'", phrase));
}

bool Words::at_number() const {
  return !at_end() && is_digit(peek()[0]);
}

int Words::number(int least, int most) {
  const std::optional<int> value = whole_number(peek());
  if (!value || *value < least || *value > most) {
    fail_expecting(fmt::format("a number from {} to {}", least, most));
  }
  ++next_;
  return *value;
}

ManaCost Words::mana_cost() {
  constexpr int kLargestCost = 50;
  if (!at_mana()) fail_expecting("mana symbols such as {2}{R}");
  ManaCost cost;
  for (; at_mana(); ++next_) {
    if (!peek().ends_with('}')) fail_expecting("a mana symbol that ends in '}'");
    const std::string_view symbol = peek().substr(1, peek().size() - 2);
    const std::size_t color = symbol.size() == 1 ? kManaLetters.find(symbol) : kManaLetters.size();
    const int generic = whole_number(symbol).value_or(-1);
    if (symbol == "X") {
      ++cost.x_count;
    } else if (color < kColorCount) {
      ++cost.pips[color];
    } else if (generic >= 0 && generic <= kLargestCost) {
      cost.generic += generic;
    } else {
      fail_expecting(fmt::format("W, U, B, R, G, X or 0 to {} between braces", kLargestCost));
    }
    if (cost.total() + cost.x_count > kLargestCost) {
      fail(fmt::format("a cost is at most {} mana", kLargestCost));
    }
  }
  return cost;
}

void Words::fail(std::string_view cause) const {
  fail_at(file_, at_end() ? last_line_ : tokens_[next_].number, cause);
}

void Words::fail_expecting(std::string_view wanted, const std::vector<std::string>& choices) const {
  if (at_end()) fail(fmt::format("expected {}, found the end of the ability", wanted));
  fail(fmt::format("expected {}, found '{}'{}", wanted, peek(), suggestion(peek(), choices)));
}

}  // namespace manamill::language
