#include "cluster/slurm/quoting.hpp"

#include <algorithm>

#include "engine/core/error.hpp"

namespace manamill::slurm {
namespace {

bool is_control(unsigned char letter) {
  return letter < ' ' || letter == 0x7F;
}

bool is_plain(std::string_view text) {
  constexpr std::string_view kHarmless =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:=,@";
  return !text.empty() && text.find_first_not_of(kHarmless) == std::string_view::npos;
}

/// In Bash's $'...', which has escapes.
std::string escaped_word(std::string_view text) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string word = "$'";
  for (const char letter : text) {
    if (letter == '\n') {
      word += "\\n";
    } else if (is_control(letter)) {
      word += {'\\', 'x', kDigits[letter / 16], kDigits[letter % 16]};
    } else {
      if (letter == '\'' || letter == '\\') word += '\\';
      word += letter;
    }
  }
  return word + "'";
}

}  // namespace

std::string shell_word(std::string_view text) {
  if (is_plain(text)) return std::string(text);
  if (std::ranges::any_of(text, is_control) || text.find('\'') != std::string_view::npos) {
    return escaped_word(text);
  }
  return "'" + std::string(text) + "'";
}

std::string directive_value(std::string_view text) {
  if (is_plain(text)) return std::string(text);
  if (std::ranges::any_of(text, is_control)) {
    throw Error::bad_input(shell_word(text) + " has a control character, which Slurm can't take");
  }
  std::string value = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') value += '\\';
    value += letter;
  }
  return value + "\"";
}

}  // namespace manamill::slurm
