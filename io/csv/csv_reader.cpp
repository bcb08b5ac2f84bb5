#include "io/csv/csv_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <set>

#include "io/files/text_file.hpp"

namespace manamill {
namespace {

constexpr std::size_t kMostRowsAboveHeading = 20;
constexpr std::size_t kLongestQuotedCell = 40;

bool same_in_any_case(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  });
}

bool same_heading(std::string_view heading, std::string_view name) {
  const auto joined = [](std::string_view words) {
    std::string letters(words);
    std::erase_if(letters,
                  [](char letter) { return letter == '_' || letter == ' ' || letter == '-'; });
    return letters;
  };
  return same_in_any_case(joined(heading), joined(name));
}

}  // namespace

bool is_missing_value(std::string_view text) {
  const auto is = [&](std::string_view word) { return same_in_any_case(text, word); };
  return text.empty() || is("na") || is("n/a") || is("nan") || is("none") || is("null");
}

CsvReader::CsvReader(const std::filesystem::path& path, std::string_view key, std::string_view kind)
    : CsvReader(path) {
  const std::optional<std::vector<std::string>> above = seek_heading(key);
  if (!above) throw rows_.source().refusal(fmt::format("not {}: it has no column '{}'", kind, key));
  require_distinct_columns();
  for (const std::string& row : *above) require_title(row);
}

bool CsvReader::has_heading(const std::filesystem::path& path, std::string_view key) {
  return CsvReader(path).seek_heading(key).has_value();
}

std::optional<std::vector<std::string>> CsvReader::seek_heading(std::string_view key) {
  for (std::vector<std::string> above; above.size() <= kMostRowsAboveHeading;) {
    const std::optional<std::span<char>> row = rows_.next();
    if (!row) break;
    if (take_as_heading(*row, key)) return above;
    above.emplace_back(row->begin(), row->end());
  }
  return std::nullopt;
}

// A spreadsheet that takes the heading for data sorts it in among the rows.
void CsvReader::require_title(std::string row) const {
  std::vector<CsvCell> cells;
  const std::size_t count = split_csv_row(row, separator_, cells).value_or(0);
  const std::size_t zeros = count - std::min(count, cells.size());
  if (count < columns_.size() || zeros < 2) return;
  throw refusal("there are rows of data above this heading; move it to the top");
}

// Files that are joined each bring their heading, whose first cell may have a byte-order mark.
bool CsvReader::repeats_heading() const {
  return cells_.size() == columns_.size() && cells_.size() > 1 &&
         std::all_of(cells_.begin() + 1, cells_.end(),
                     [&](const CsvCell& cell) { return text(cell) == columns_[cell.column]; });
}

bool CsvReader::take_as_heading(std::span<const char> row, std::string_view key) {
  const auto is_key = [&](const CsvCell& cell) { return same_heading(cell.text, key); };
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
  const auto is_it = [&](const std::string& column) { return same_heading(column, name); };
  const auto found = std::ranges::find_if(columns_, is_it);
  if (found == columns_.end()) return std::nullopt;
  if (const auto other = std::find_if(found + 1, columns_.end(), is_it); other != columns_.end()) {
    throw refusal(fmt::format("'{}' and '{}' are two columns of one name", *found, *other));
  }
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
    if (repeats_heading()) continue;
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
