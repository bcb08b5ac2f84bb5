#pragma once

#include <string>
#include <string_view>

#include "io/json/json.hpp"

namespace manamill {

/// Text as a cell, in quotes where it needs them. Text that a spreadsheet would run as a formula
/// gets an apostrophe in front.
[[nodiscard]] std::string csv_cell(std::string_view text);

/// A table with one column for each key of the object `columns`, and a row for each object of
/// `rows`. Null is an empty cell, and the items of an array are parted by spaces.
[[nodiscard]] std::string csv_table(const Json& columns, const Json& rows);

}  // namespace manamill
