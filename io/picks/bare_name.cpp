#include "io/picks/bare_name.hpp"

#include <algorithm>
#include <cctype>

#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

/// The plain letter for each of U+00C0 to U+00DF, and for its lower case 32 places on.
constexpr std::string_view kPlainLatinLetters = "aaaaaaaceeeeiiiidnoooooxouuuuyps";

}  // namespace

std::string bare_name(std::string_view name) {
  std::string letters;
  unsigned char last = 0;
  for (const unsigned char byte : fold_name(name)) {
    if (last == 0xC3) letters += kPlainLatinLetters[byte % kPlainLatinLetters.size()];
    if (std::isalnum(byte) != 0) letters += static_cast<char>(byte);
    last = byte;
  }
  return letters;
}

std::string comparable_name(std::string_view name) {
  std::string folded = fold_name(name);
  // In UTF-8, 0xC3 begins the accented Latin letters, and 0xCC the accents on their own.
  const bool is_latin =
      std::ranges::all_of(folded, [](unsigned char byte) { return byte <= 0xC3 || byte == 0xCC; });
  if (is_latin) return bare_name(name);
  return folded;
}

}  // namespace manamill
