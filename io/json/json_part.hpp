#pragma once

#include <cstddef>

#include "io/json/json.hpp"

namespace manamill {

/// As parse_json, for a part of a file that starts on that line.
[[nodiscard]] Json parse_json_at(const SourceFile& part, std::size_t first_line);

}  // namespace manamill
