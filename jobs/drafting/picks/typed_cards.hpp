#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace manamill {

/// The cards that a person means by some words, once for each copy and spelt as `known` has them.
/// Case, accents and punctuation don't count; a count may come before a name ("2x Shock") and a
/// printing after it ("Shock (M20) 160"); and the part before a comma will do if it fits one card.
/// If `known` is empty, any name passes. Throws Error, which names the `flag`.
[[nodiscard]] std::vector<std::string> typed_cards(std::span<const std::string> words,
                                                   std::span<const std::string> known,
                                                   std::string_view flag);

}  // namespace manamill
