#pragma once

#include <span>
#include <string>
#include <string_view>

namespace manamill {

/// A name as it is compared: lower case, single spaces, straight apostrophes, "Æ" as "ae".
[[nodiscard]] std::string fold_name(std::string_view name);

/// " (did you mean 'NAME'?)" with the known name nearest to `word`, or "" when none is near.
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string> known);

}  // namespace manamill
