#include "io/csv/csv_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <set>

#include "io/files/text_file.hpp"

namespace manamill {
namespace {

constexpr int kMostRowsAboveHeading = 20;
constexpr std::size_t kLongestQuotedCell = 40;

bool same_in_any_case(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  });
}

}  // namespace

bool is_missing_value(std::string_view text) {
  const auto is = [&](std::string_view word) { return same_in_any_case(text, word); };
  return text.empty() || is("na") || is("n/a") || is("nan") || is("none") || is("null");
}

CsvReader::CsvReader(const std::filesystem::path& path, std::string_view key, std::string_view kind)
    : rows_(open_text_stream(path)) {
  for (int above = 0; above <= kMostRowsAboveHeading; ++above) {
    const std::optional<std::span<char>> row = rows_.next();
    if (!row) break;
    if (!take_as_heading(*row, key)) continue;
    require_distinct_columns();
    return;
  }
  throw rows_.source().refusal(fmt::format("not {}: it has no column '{}'", kind, key));
}

bool CsvReader::take_as_heading(std::span<const char> row, std::string_view key) {
  const auto is_key = [&](const CsvCell& cell) { return same_in_any_case(cell.text, key); };
  for (const char separator : {',', ';', '\t', '|'}) {
    std::vector<char> copy(row.begin(), row.end());
    std::vector<CsvCell> cells;
    const std::optional<std::size_t> count = split_csv_row(copy, separator, cells);
    if (!count || std::ranges::none_of(cells, is_key)) continue;
    separator_ = separator;
    columns_.assign(*count, "0");
    for (const CsvCell& cell : cells) columns_[cell.column] = text(cell);
    while (columns_.back().empty()) columns_.pop_back();
    return true;
  }
  return false;
}

void CsvReader::require_distinct_columns() const {
  std::set<std::string_view> names;
  for (const std::string& name : columns_) {
    if (name.empty() || names.insert(name).second) continue;
    throw refusal(fmt::format("there are two columns named '{}'", name));
  }
}

std::optional<std::size_t> CsvReader::find(std::string_view name) const {
  const auto found = std::ranges::find_if(
      columns_, [&](const std::string& column) { return same_in_any_case(column, name); });
  if (found == columns_.end()) return std::nullopt;
  return found - columns_.begin();
}

bool CsvReader::next() {
  const auto is_empty = [](const CsvCell& cell) { return cell.text.empty(); };
  while (const std::optional<std::span<char>> row = rows_.next()) {
    const std::optional<std::size_t> count = split_csv_row(*row, separator_, cells_);
    if (!count) throw refusal("a quote is misplaced");
    if (cells_.size() == *count && std::ranges::all_of(cells_, is_empty)) continue;

    // Spreadsheets pad rows with empty cells.
    std::size_t used = *count;
    while (used > columns_.size() && !cells_.empty() && cells_.back().column == used - 1 &&
           is_empty(cells_.back())) {
      cells_.pop_back();
      --used;
    }
    if (used == columns_.size()) return true;
    throw refusal(
        fmt::format("the row has {} cells, but the heading has {}", used, columns_.size()));
  }
  return false;
}

CsvCell CsvReader::cell(std::size_t column) const {
  const auto found = std::ranges::lower_bound(cells_, column, {}, &CsvCell::column);
  return found != cells_.end() && found->column == column ? *found : CsvCell{column, "0"};
}

std::string CsvReader::text(const CsvCell& cell) const {
  std::string bytes(cell.text);
  if (std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; })) return bytes;
  if (std::optional<std::string> decoded = decode_text(bytes)) return std::move(*decoded);
  throw refusal("not text; save the file as UTF-8");
}

unsigned CsvReader::count(const CsvCell& cell, unsigned most) const {
  unsigned number = 0;
  const char* const end = cell.text.data() + cell.text.size();
  const auto [stop, failure] = std::from_chars(cell.text.data(), end, number);
  // "1.000" may be a thousand, so no more than two zeros pass.
  const std::string_view rest(stop, end);
  const bool whole = rest.empty() || rest == ".0" || rest == ".00";
  if (failure == std::errc{} && whole && number <= most) return number;
  throw misfit(cell, fmt::format("a whole number from 0 to {}", most));
}

bool CsvReader::truth(const CsvCell& cell) const {
  const auto is = [&](std::string_view word) { return same_in_any_case(cell.text, word); };
  if (is("true") || is("1") || is("yes")) return true;
  if (is("false") || is("0") || is("no")) return false;
  throw misfit(cell, "True or False");
}

Error CsvReader::misfit(const CsvCell& cell, const std::string& wanted) const {
  const std::size_t shown = std::min(kLongestQuotedCell, cell.text.find_first_of("\r\n"));
  return refusal(fmt::format("'{}' must be {}, not '{}'", columns_[cell.column], wanted,
                             cell.text.substr(0, shown)));
}

}  // namespace manamill
