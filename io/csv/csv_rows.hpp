#pragma once

// Cuts a stream into rows, and a row into cells.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "io/streams/byte_source.hpp"

namespace manamill {

inline constexpr std::size_t kMaxCsvRowBytes = std::size_t{1} << 20U;

/// Lines end with LF, CRLF or CR. A row goes on to the next line while a quote is open.
class CsvRows {
 public:
  explicit CsvRows(std::unique_ptr<ByteSource> source);

  /// The next row, which the caller may change, until the next call; or nothing at the end.
  [[nodiscard]] std::optional<std::span<char>> next();

  /// "FILE:LINE: CAUSE", with the line on which the latest row starts.
  [[nodiscard]] Error refusal(const std::string& cause) const;
  [[nodiscard]] const ByteSource& source() const { return *source_; }
  [[nodiscard]] std::uint64_t line() const { return line_; }

 private:
  /// Reads more, after what is unread. False at the end.
  bool refill();

  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_;
  std::span<char> unread_;
  char line_end_ = '\n';
  std::uint64_t line_ = 0;
  std::uint64_t next_line_ = 1;
};

struct CsvCell {
  std::size_t column = 0;
  std::string_view text;  ///< Trimmed, and without its quotes.
};

/// Gives the number of cells, and puts those other than "0" into `cells`: wide tables of counts are
/// nearly all zeros. Gives nothing if a quote is misplaced.
[[nodiscard]] std::optional<std::size_t> split_csv_row(std::span<char> row, char separator,
                                                       std::vector<CsvCell>& cells);

}  // namespace manamill
