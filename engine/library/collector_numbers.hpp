#pragma once

#include <optional>
#include <string_view>

namespace manamill {

/// The English name of the card with that collector number in a built-in set. A set's `numbers.txt`
/// has lines of "NUMBER NAME", and of "= NAME" for what else the set is called beside its code.
[[nodiscard]] std::optional<std::string_view> card_numbered(std::string_view set,
                                                            std::string_view number);

}  // namespace manamill
