#pragma once

#include <string>
#include <string_view>

namespace manamill {

/// A name's Latin letters and digits alone, in lower case and without accents.
[[nodiscard]] std::string bare_name(std::string_view name);

/// What the spellings of one card in different files share: the bare name, unless that would lose
/// the letters of another script.
[[nodiscard]] std::string comparable_name(std::string_view name);

}  // namespace manamill
