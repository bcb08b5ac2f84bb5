#pragma once

#include "io/json/json.hpp"
#include "io/pages/html.hpp"

namespace manamill::pages {

/// A section with a chart by epoch of each number that the rows of a log have, known or not.
/// Numbers that never change are listed instead.
[[nodiscard]] Html curves_section(const Json& metrics);

}  // namespace manamill::pages
