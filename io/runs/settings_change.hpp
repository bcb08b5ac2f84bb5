#pragma once

#include <optional>
#include <string>

#include "io/json/json.hpp"

namespace manamill {

/// Whether a setting may rise from one job of a run to the next, and so extend it.
[[nodiscard]] bool extends_run(const std::string& setting);

/// Why a run made with the settings `before` can't go on with `now`, naming the first setting that
/// stands in the way; or nothing. Both are objects keyed by the names of flags.
[[nodiscard]] std::optional<std::string> forbidden_change(const Json& before, const Json& now);

}  // namespace manamill
