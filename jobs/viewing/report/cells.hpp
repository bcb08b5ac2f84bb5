#pragma once

// Members of a JSON object as the cells of a table. What is absent or null gives a dash.

#include <string>

#include "io/json/json.hpp"
#include "io/pages/data_table.hpp"

namespace manamill::pages {

[[nodiscard]] Cell count_cell(double count);
[[nodiscard]] Cell count_cell(const Json& row, const std::string& key);
[[nodiscard]] Cell percent_cell(const Json& row, const std::string& key);
[[nodiscard]] Cell decimal_cell(const Json& row, const std::string& key);
/// With its sign, as "+12.5".
[[nodiscard]] Cell signed_cell(double value, int decimals);

/// A rate between the members `prefix` + "low" and `prefix` + "high". Its text is that interval.
[[nodiscard]] Cell interval_cell(const Json& row, const std::string& key,
                                 const std::string& prefix = "");

[[nodiscard]] Column text_column(std::string heading);
/// For `interval_cell`, with a line at 50%.
[[nodiscard]] Column rate_interval_column(std::string heading);

}  // namespace manamill::pages
