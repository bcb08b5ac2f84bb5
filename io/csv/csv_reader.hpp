#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv/csv_rows.hpp"

namespace manamill {

/// Reads a table row by row, in constant memory, from anything that open_text_stream opens. Cells
/// are parted by commas, semicolons, tabs or bars. Whatever is wrong throws an Error with file and
/// line.
class CsvReader {
 public:
  /// The heading is the first row with a column named `key`; up to 20 rows may come before it.
  /// `kind` is for the error if there is none, such as "a 17Lands game file".
  CsvReader(const std::filesystem::path& path, std::string_view key, std::string_view kind);

  /// Whether a file of text has such a heading. Throws Error if it can't be read as far.
  [[nodiscard]] static bool has_heading(const std::filesystem::path& path, std::string_view key);

  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
  /// The column of that name, in any letter case and with its words parted in any way.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;

  /// Goes to the next row that is neither blank nor the heading again. False at the end.
  [[nodiscard]] bool next();

  /// The row's cells other than "0", by rising column. They last until the next row.
  [[nodiscard]] std::span<const CsvCell> filled() const { return cells_; }
  [[nodiscard]] CsvCell cell(std::size_t column) const;

  /// A cell as UTF-8. One that isn't valid UTF-8 is read as Windows-1252.
  [[nodiscard]] std::string text(const CsvCell& cell) const;
  /// A whole number from 0 to `most`, such as "3" or "3.0".
  [[nodiscard]] unsigned count(const CsvCell& cell, unsigned most) const;
  /// "true", "yes" or "1", or their opposites, in any letter case.
  [[nodiscard]] bool truth(const CsvCell& cell) const;

  /// "FILE:LINE: CAUSE", at the current row.
  [[nodiscard]] Error refusal(const std::string& cause) const { return rows_.refusal(cause); }
  /// The refusal of a cell that is not what is `wanted`, such as "a count".
  [[nodiscard]] Error misfit(const CsvCell& cell, const std::string& wanted) const;
  /// The line on which the current row starts.
  [[nodiscard]] std::uint64_t line() const { return rows_.line(); }

 private:
  explicit CsvReader(const std::filesystem::path& path) : rows_(open_text_stream(path)) {}

  /// Reads up to the heading, and gives the rows above it; or nothing if there is none.
  [[nodiscard]] std::optional<std::vector<std::string>> seek_heading(std::string_view key);
  [[nodiscard]] bool take_as_heading(std::span<const char> row, std::string_view key);
  void require_distinct_columns() const;
  void require_title(std::string row) const;
  [[nodiscard]] bool repeats_heading() const;

  CsvRows rows_;
  char separator_ = ',';
  std::vector<std::string> columns_;
  std::vector<CsvCell> cells_;
};

/// Whether a cell is empty, or says so as pandas, R or a database would.
[[nodiscard]] bool is_missing_value(std::string_view text);

}  // namespace manamill
