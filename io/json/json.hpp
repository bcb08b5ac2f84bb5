#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "engine/cards/card_pool.hpp"

namespace manamill {

/// Objects keep their keys in the order given. To use one, include <nlohmann/json.hpp>.
using Json = nlohmann::ordered_json;

/// Comments are allowed; a key given twice is not. Throws Error with file, line and cause.
[[nodiscard]] Json parse_json(const SourceFile& file);

/// On one line, or indented by that many spaces. Bytes that aren't UTF-8, as in some file names,
/// are replaced.
[[nodiscard]] std::string json_text(const Json& value, int indent = -1);

}  // namespace manamill
