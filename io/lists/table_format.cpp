#include <fmt/format.h>

#include <algorithm>

#include "engine/core/text.hpp"
#include "io/csv/csv_rows.hpp"
#include "io/lists/fields.hpp"
#include "io/lists/formats.hpp"
#include "io/lists/headings.hpp"
#include "io/lists/unread_columns.hpp"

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
  Fields fields;  ///< Without headings if the table has none.
};

std::optional<Columns> columns_headed(const Cells& cells, char separator, std::size_t line,
                                      const Builder& builder) {
  if (cells.size() < 2) return std::nullopt;
  Fields fields(cells);
  const auto is_wordless = [](const std::string& cell) { return word_of(cell).empty(); };
  if (!fields[Field::Name]) {
    const bool has_facts =
        fields[Field::Rarity] && (fields[Field::Type] || fields[Field::Set] ||
                                  fields[Field::Colors] || fields[Field::Identity]);
    const bool has_counts = fields.copies() && std::ranges::none_of(cells, is_wordless);
    if (!has_facts && !has_counts) return std::nullopt;
    throw builder.refusal(line, "no column is called Name");
  }
  // "Name,Burn" is a deck's title.
  const bool is_title = cells.size() == 2 && fields[Field::Name] == 0 && fields.is_unknown(1);
  if (is_title && builder.use() != ListUse::Set) return std::nullopt;
  for (const Field field : {Field::Name, Field::Copies, Field::Board, Field::Rarity}) {
    if (const std::optional<std::size_t> twin = fields.twin_of(field)) {
      throw builder.refusal(line, "there are two columns named " + quoted_excerpt(cells[*twin]));
    }
  }
  return Columns{separator, cells.size(), std::move(fields)};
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
    columns = Columns{.separator = separator, .width = width};
    columns->fields.put(Field::Copies, 0);
    columns->fields.put(Field::Name, 1);
  }
  return columns;
}

class TableReader {
 public:
  TableReader(Columns columns, Builder& builder)
      : columns_(std::move(columns)),
        fields_(columns_.fields),
        builder_(builder),
        unread_(fields_, builder) {
    builder.list().marked_cube = fields_.are_of_cube();
  }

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
    unread_.report();
  }

 private:
  void take_row(std::optional<Cells> cells) {
    if (!cells) {
      builder_.object(line_, "a quote is misplaced");
      return;
    }
    drop_padding(*cells);
    if (cells->empty() || *cells == fields_.headings()) return;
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

  [[nodiscard]] std::string_view cell_of(const Cells& cells, Field field) const {
    return fields_[field] ? std::string_view(cells[*fields_[field]]) : std::string_view();
  }

  void take_card(const Cells& cells) {
    const std::string_view name = cell_of(cells, Field::Name);
    const auto is_total = [](std::string_view cell) { return letters_of(cell) == "total"; };
    if ((is_total(name) || is_total(cells[0])) && !builder_.knows(name)) return;
    unread_.look_at(cells, line_);
    const ListBoard board = board_of(cells);
    const CardFacts facts = fields_.facts_in(cells);
    const std::string_view foils =
        fields_[Field::Copies] ? std::string_view() : cell_of(cells, Field::FoilCopies);
    const std::string_view spares = cell_of(cells, Field::SideboardCopies);
    std::optional<std::string_view> count;
    if (fields_.copies()) count = cells[*fields_.copies()];
    // Where copies are counted in several columns, some may be blank.
    if (count != "" || (foils.empty() && spares.empty()))
      builder_.add(name, count, board, line_, facts);
    if (count && !foils.empty()) builder_.add(name, foils, board, line_, facts);
    if (!spares.empty()) builder_.add(name, spares, ListBoard::Sideboard, line_, facts);
  }

  ListBoard board_of(const Cells& cells) {
    if (is_set(cells, Field::InMaybeboard)) return ListBoard::Aside;
    if (is_set(cells, Field::InSideboard)) return ListBoard::Sideboard;
    if (const std::string_view cell = cell_of(cells, Field::Board); !cell.empty()) {
      if (const std::optional<ListBoard> board = board_named(cell)) return *board;
      if (builder_.list().marked_cube && letters_of(cell) == "basics") return ListBoard::Aside;
      if (!is_card_category(cell)) {
        builder_.object(
            line_, fmt::format("{} is no board, such as main or sideboard", quoted_excerpt(cell)));
      }
    }
    if (fields_[Field::Category])
      return board_among(cell_of(cells, Field::Category)).value_or(board_);
    for (std::size_t column = 2; fields_.headings().empty() && column < cells.size(); ++column) {
      if (const std::optional<ListBoard> board = board_among(cells[column])) return *board;
    }
    return board_;
  }

  bool is_set(const Cells& cells, Field field) {
    const std::optional<bool> truth = truth_of(cell_of(cells, field));
    if (!truth) {
      builder_.object(line_, fmt::format("{} must be yes or no, not {}",
                                         quoted_excerpt(fields_.headings()[*fields_[field]]),
                                         quoted_excerpt(cell_of(cells, field))));
    }
    return truth.value_or(false);
  }

  Columns columns_;
  const Fields& fields_;
  Builder& builder_;
  UnreadColumns unread_;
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
