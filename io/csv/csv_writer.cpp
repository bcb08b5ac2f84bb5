#include "io/csv/csv_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <vector>

namespace manamill {
namespace {

/// White space may be trimmed on import, and some spreadsheets take the full-width signs too.
constexpr std::array<std::string_view, 12> kFormulaStarts{"=",  "+",  "-",  "@",  " ",  "\t",
                                                          "\r", "\n", "＝", "＋", "－", "＠"};

bool starts_formula(std::string_view text) {
  return std::ranges::any_of(kFormulaStarts,
                             [&](std::string_view start) { return text.starts_with(start); });
}

std::string csv_value(const Json& value) {
  if (value.is_null()) return "";
  if (value.is_string()) return csv_cell(value.get<std::string>());
  if (!value.is_array()) return json_text(value);
  std::vector<std::string> items;
  for (const Json& item : value) items.push_back(json_text(item));
  return csv_cell(fmt::format("{}", fmt::join(items, " ")));
}

}  // namespace

std::string csv_cell(std::string_view text) {
  std::string cell;
  for (std::size_t at = 0; at < text.size(); ++at) {
    // Where the list separator is a semicolon, a spreadsheet starts a cell after each, and after a
    // tab or a line end, whatever the quotes say.
    const bool starts_cell = at == 0 || std::string_view(";\t\r\n").find(text[at - 1]) < 4;
    if (starts_cell && starts_formula(text.substr(at))) cell += '\'';
    if (text[at] == '"') cell += '"';
    cell += text[at];
  }
  return text.find_first_of(",\";\t\r\n") == std::string_view::npos ? cell
                                                                    : fmt::format("\"{}\"", cell);
}

std::string csv_table(const Json& columns, const Json& rows) {
  std::vector<std::string> cells;
  for (const auto& column : columns.items()) cells.push_back(csv_cell(column.key()));
  std::string table = fmt::format("{}\n", fmt::join(cells, ","));
  for (const Json& row : rows) {
    cells.clear();
    for (const auto& column : columns.items()) cells.push_back(csv_value(row.at(column.key())));
    table += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return table;
}

}  // namespace manamill
