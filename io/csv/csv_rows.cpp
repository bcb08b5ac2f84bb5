#include "io/csv/csv_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "engine/core/text.hpp"

namespace manamill {
namespace {

constexpr std::size_t kCsvBlock = std::size_t{1} << 17U;

bool has_odd_quotes(std::string_view text) {
  bool odd = false;
  for (std::size_t at = text.find('"'); at != std::string_view::npos; at = text.find('"', at + 1)) {
    odd = !odd;
  }
  return odd;
}

/// How many cells of "0", each with its separator, the text starts with. It compares four at once,
/// and leaves the last few bytes to the caller.
std::size_t leading_zero_cells(const char* start, const char* end, char separator) {
  static_assert(std::endian::native == std::endian::little);
  const std::uint64_t zeros = ('0' + 256U * separator) * 0x0001'0001'0001'0001ULL;
  const char* at = start;
  for (; end - at >= 8; at += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, at, sizeof(word));
    if (word != zeros) return (at - start) / 2 + std::countr_zero(word ^ zeros) / 16;
  }
  return (at - start) / 2;
}

/// Reads the quoted text that starts at `at`, undoubling its quotes in place. Leaves `at` after the
/// closing quote, and gives nothing if there is none.
std::optional<std::string_view> unquote(char*& at, const char* end) {
  char* const start = ++at;
  for (char* to = start; at != end; *to++ = *at++) {
    if (*at != '"') continue;
    if (++at == end || *at != '"') return std::string_view(start, to);
  }
  return std::nullopt;
}

}  // namespace

CsvRows::CsvRows(std::unique_ptr<ByteSource> source)
    : source_(std::move(source)), buffer_(kMaxCsvRowBytes + kCsvBlock) {
  const auto holds = [&](char byte) { return std::ranges::find(unread_, byte) != unread_.end(); };
  while (!holds('\n') && unread_.size() < kMaxCsvRowBytes && refill()) {
  }
  if (!holds('\n') && holds('\r')) line_end_ = '\r';
  if (std::string_view(unread_.data(), unread_.size()).starts_with("\xEF\xBB\xBF")) {
    unread_ = unread_.subspan(3);
  }
}

bool CsvRows::refill() {
  const std::size_t kept = unread_.size();
  if (kept > 0) std::memmove(buffer_.data(), unread_.data(), kept);
  const std::size_t count = source_->read(std::span(buffer_).subspan(kept, kCsvBlock));
  unread_ = std::span(buffer_).first(kept + count);
  return count > 0;
}

std::optional<std::span<char>> CsvRows::next() {
  line_ = next_line_;
  bool quoted = false;
  for (std::size_t length = 0;;) {
    const std::string_view rest = std::string_view(unread_.data(), unread_.size()).substr(length);
    const std::string_view line = rest.substr(0, rest.find(line_end_));
    quoted = quoted != has_odd_quotes(line);
    length += line.size();
    if (length > kMaxCsvRowBytes) {
      throw refusal(fmt::format("the row is over {} bytes long{}", kMaxCsvRowBytes,
                                quoted ? ", or a quote is never closed" : ""));
    }
    if (line.size() < rest.size()) {
      ++next_line_;
      ++length;
      if (quoted && length <= kMaxCsvRowBytes) continue;
    } else if (refill()) {
      continue;
    }
    if (quoted) throw refusal("a quote is never closed");
    if (length == 0) return std::nullopt;
    const std::span<char> row = std::exchange(unread_, unread_.subspan(length)).first(length);
    return row.back() == line_end_ ? row.first(length - 1) : row;
  }
}

Error CsvRows::refusal(const std::string& cause) const {
  return Error::bad_input(fmt::format("{}:{}: {}", source_->name(), line_, cause));
}

std::optional<std::size_t> split_csv_row(std::span<char> row, char separator,
                                         std::vector<CsvCell>& cells) {
  cells.clear();
  char* at = row.data();
  char* const end = at + row.size();
  for (std::size_t column = 0;; ++column, ++at) {
    const std::size_t zeros = leading_zero_cells(at, end, separator);
    column += zeros;
    at += 2 * zeros;
    while (at != end && *at == ' ') ++at;

    std::optional<std::string_view> quoted;
    if (at != end && *at == '"') {
      quoted = unquote(at, end);
      if (!quoted) return std::nullopt;
    }
    const char* const start = at;
    while (at != end && *at != separator) ++at;
    std::string_view text = trim({start, at});
    if (quoted && !text.empty()) return std::nullopt;
    if (quoted) text = trim(*quoted);

    if (text != "0") cells.push_back({column, text});
    if (at == end) return column + 1;
  }
}

}  // namespace manamill
