#pragma once

#include <string>

#include "io/json/json.hpp"

namespace manamill::evolution {

/// The JSON of `evolve` as tables for people, under `list`, the text of the best deck.
[[nodiscard]] std::string summary_text(const Json& result, const std::string& list);

}  // namespace manamill::evolution
