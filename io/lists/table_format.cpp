#include <fmt/format.h>

#include <algorithm>

#include "engine/core/text.hpp"
#include "io/csv/csv_rows.hpp"
#include "io/lists/formats.hpp"
#include "io/lists/headings.hpp"

namespace manamill::lists {
namespace {

using Cells = std::vector<std::string>;

constexpr std::size_t kMostRowsAboveColumns = 20;
constexpr std::string_view kTableSeparators = ",;\t|";

/// Nothing if a quote is misplaced.
std::optional<Cells> cells_of(std::string row, char separator) {
  std::vector<CsvCell> filled;
  const std::optional<std::size_t> count = split_csv_row(row, separator, filled);
  if (!count) return std::nullopt;
  Cells cells(*count, "0");
  for (const CsvCell& cell : filled) cells[cell.column] = cell.text;
  return cells;
}

void drop_padding(Cells& cells) {
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// A spreadsheet's "#REF!" or "#N/A" is none, and nor is a column called "#".
bool is_comment_row(std::string_view row) {
  const std::string_view cell = row.substr(0, row.find_first_of(kTableSeparators));
  const bool is_error = cell.find(' ') == std::string_view::npos &&
                        (cell.ends_with('!') || cell.ends_with('?') || cell == "#N/A");
  const bool is_hashes = cell.size() < row.size() && cell.find_first_not_of('#') >= cell.size();
  return row.starts_with("//") || (row.starts_with('#') && !is_error && !is_hashes);
}

struct Columns {
  char separator = ',';
  std::size_t width = 0;
  std::size_t name = 0;
  std::optional<std::size_t> count;
  std::optional<std::size_t> board;
  std::optional<std::size_t> category;
  std::optional<std::size_t> in_sideboard;
  std::optional<std::size_t> in_maybeboard;
  Cells heading;  ///< Empty if the table has none.
};

std::optional<Columns> columns_headed(const Cells& cells, char separator, std::size_t line,
                                      const Builder& builder) {
  Cells words;
  for (const std::string& cell : cells) words.push_back(letters_of(cell));
  const auto find =
      [&](std::initializer_list<std::string_view> names) -> std::optional<std::size_t> {
    for (const std::string_view name : names) {
      const auto found = std::ranges::find(words, name);
      if (found != words.end()) return found - words.begin();
    }
    return std::nullopt;
  };
  const std::optional<std::size_t> name = find({"cardname", "name", "card", "englishname"});
  const std::optional<std::size_t> count =
      find({"count", "quantity", "qty", "amount", "copies", "totalqty", "mainqty"});
  if (count && !name && cells.size() > 1 && std::ranges::count(words, "") == 0) {
    throw builder.refusal(line, "no column is called Name");
  }
  // "Name,Burn" is a title.
  if (!name || (!count && cells.size() < 3)) return std::nullopt;
  return Columns{.separator = separator,
                 .width = cells.size(),
                 .name = *name,
                 .count = count,
                 .board = find({"board", "section", "zone"}),
                 .category = find({"category", "categories"}),
                 .in_sideboard = find({"sideboarded", "sideboard", "issideboard"}),
                 .in_maybeboard = find({"maybeboard"}),
                 .heading = cells};
}

/// Archidekt may leave the heading out. Its rows are then a count, a name and more.
std::optional<Columns> columns_unheaded(std::span<const std::string_view> lines, char separator) {
  std::optional<Columns> columns;
  for (const std::string_view line : lines) {
    if (line.empty()) continue;
    Cells cells = cells_of(std::string(line), separator).value_or(Cells());
    const std::size_t width = cells.size();
    drop_padding(cells);
    if (cells.size() < 3 || cells[0].find_first_of("0123456789") != 0 ||
        !letters_of(cells[0]).empty() || (columns && columns->width != width)) {
      return std::nullopt;
    }
    columns = Columns{.separator = separator, .width = width, .name = 1, .count = 0};
  }
  return columns;
}

class TableReader {
 public:
  TableReader(Columns columns, Builder& builder)
      : columns_(std::move(columns)), builder_(builder) {}

  /// A row goes on to the next line while a quoted cell is open.
  void read(std::span<const std::string_view> lines, std::size_t place) {
    while (place < lines.size()) {
      line_ = place + 1;
      std::string row(lines[place++]);
      if (is_comment_row(row)) {
        board_ = board_named(row).value_or(board_);
        continue;
      }
      bool open = !cells_of(row, columns_.separator) && std::ranges::count(row, '"') % 2 == 1;
      for (; open && place < lines.size() && row.size() <= kMaxListLineBytes; ++place) {
        (row += ' ') += lines[place];
        open = std::ranges::count(lines[place], '"') % 2 == 0;
      }
      if (open) throw builder_.refusal(line_, "a quote is never closed");
      if (row.size() > kMaxListLineBytes) {
        throw builder_.refusal(line_,
                               fmt::format("the row is over {} bytes long", kMaxListLineBytes));
      }
      take_row(cells_of(std::move(row), columns_.separator));
    }
  }

 private:
  void take_row(std::optional<Cells> cells) {
    if (!cells) {
      builder_.object(line_, "a quote is misplaced");
      return;
    }
    drop_padding(*cells);
    if (cells->empty() || *cells == columns_.heading) return;
    if (const auto board = board_named(cells->front()); board && cells->size() == 1) {
      board_ = *board;
    } else if (cells->size() > columns_.width) {
      builder_.object(line_, fmt::format("the row has {} cells, but the heading has {}: a name "
                                         "with a comma needs quotes",
                                         cells->size(), columns_.width));
    } else {
      cells->resize(columns_.width);
      take_card(*cells);
    }
  }

  void take_card(const Cells& cells) {
    const std::string& name = cells[columns_.name];
    const auto is_total = [](const std::string& cell) { return letters_of(cell) == "total"; };
    if (!builder_.knows(name) && (is_total(name) || is_total(cells[0]))) return;
    std::optional<std::string_view> count;
    if (columns_.count) count = cells[*columns_.count];
    if (!columns_.count) require_no_counts(cells);
    builder_.add(name, count, board_of(cells), line_);
  }

  /// A cube has no counts, but numbers that lead a row may be counts under another name.
  void require_no_counts(const Cells& cells) const {
    const bool is_number =
        !cells[0].empty() && cells[0].find_first_not_of("0123456789") >= cells[0].size();
    if (!is_number) return;
    throw builder_.refusal(line_,
                           fmt::format("the column {} may hold counts: call it Count, or move it",
                                       quoted_excerpt(columns_.heading[0])));
  }

  ListBoard board_of(const Cells& cells) {
    if (is_set(cells, columns_.in_maybeboard)) return ListBoard::Aside;
    if (is_set(cells, columns_.in_sideboard)) return ListBoard::Sideboard;
    if (columns_.board && !cells[*columns_.board].empty()) {
      const std::string& cell = cells[*columns_.board];
      if (const std::optional<ListBoard> board = board_named(cell)) return *board;
      if (!is_card_category(cell)) {
        builder_.object(
            line_, fmt::format("{} is no board, such as main or sideboard", quoted_excerpt(cell)));
      }
    }
    if (columns_.category) return board_among(cells[*columns_.category]).value_or(board_);
    for (std::size_t column = 2; columns_.heading.empty() && column < cells.size(); ++column) {
      if (const std::optional<ListBoard> board = board_among(cells[column])) return *board;
    }
    return board_;
  }

  bool is_set(const Cells& cells, const std::optional<std::size_t>& column) {
    if (!column) return false;
    const std::optional<bool> truth = truth_of(cells[*column]);
    if (!truth) {
      builder_.object(line_, fmt::format("{} must be yes or no, not {}",
                                         quoted_excerpt(columns_.heading[*column]),
                                         quoted_excerpt(cells[*column])));
    }
    return truth.value_or(false);
  }

  Columns columns_;
  Builder& builder_;
  ListBoard board_ = ListBoard::Main;
  std::size_t line_ = 0;
};

/// Unlike split_lines, it keeps the tabs of empty first cells.
std::vector<std::string_view> whole_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    lines.push_back(trim(line).empty() ? std::string_view() : line);
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return lines;
}

}  // namespace

bool read_table(std::string_view text, Builder& builder) {
  const std::vector<std::string_view> lines = whole_lines(text);
  const auto is_long = [](std::string_view line) { return line.size() > kMaxListLineBytes; };
  const auto read_from = [&](std::size_t place, Columns columns) {
    builder.list().format = CardList::Format::Csv;
    TableReader(std::move(columns), builder).read(lines, place);
    return true;
  };
  for (std::size_t place = 0; place < std::min(lines.size(), kMostRowsAboveColumns + 1); ++place) {
    const std::string_view line = lines[place];
    if (is_long(line) || is_comment_row(line)) continue;
    for (const char separator : kTableSeparators) {
      Cells cells = cells_of(std::string(line), separator).value_or(Cells());
      drop_padding(cells);
      if (auto columns = columns_headed(cells, separator, place + 1, builder))
        return read_from(place + 1, *columns);
    }
  }
  if (std::ranges::any_of(lines, is_long)) return false;
  for (const char separator : kTableSeparators) {
    if (auto columns = columns_unheaded(lines, separator)) return read_from(0, *columns);
  }
  return false;
}

}  // namespace manamill::lists
