#include "io/lists/unread_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/lists/headings.hpp"

namespace manamill::lists {

UnreadColumns::UnreadColumns(const Fields& fields, Builder& builder)
    : fields_(&fields), builder_(&builder) {
  for (std::size_t place = 0; place < fields.headings().size(); ++place) {
    const Column column{place, fields.is_unknown(place), fields.is_passed_over(place)};
    if (column.is_passed_over || !fields.is_used(place) || fields[Field::Type] == place) {
      columns_.push_back(column);
    }
  }
}

void UnreadColumns::look_at(std::span<const std::string> cells, std::size_t line) {
  for (Column& column : columns_) {
    const std::string& cell = cells[column.place];
    if (cell.empty()) continue;
    ++column.filled;
    const std::optional<unsigned> number = possible_copies(cell);
    if (number && column.numbers++ == 0) column.first_number_line = line;
    column.matters |= names_other_board(cell);
    if (column.is_passed_over) column.matters |= number > 0U || truth_of(cell) == true;
  }
}

void UnreadColumns::report() const {
  const Fields& fields = *fields_;
  const bool is_set = builder_->use() == ListUse::Set;
  std::vector<std::string> unknown;
  for (const Column& column : columns_) {
    const std::string& heading = fields.headings()[column.place];
    const bool has_numbers = 2 * column.numbers > column.filled;
    // A set with rarities has no need of counts, and may have any number of figures.
    const bool lacks_counts = !fields.copies() && !(is_set && fields[Field::Rarity]);
    if (lacks_counts && has_numbers && (column.is_unknown || column.is_passed_over)) {
      builder_->doubt_counts(heading, column.first_number_line);
    } else if (column.matters) {
      builder_->warn(fmt::format("the column {} may hold counts or boards, but is passed over",
                                 quoted_excerpt(heading)));
    } else if (column.is_unknown && column.filled > 0) {
      unknown.push_back(quoted_excerpt(heading));
    }
  }
  if (!is_set || unknown.empty()) return;
  builder_->warn(
      fmt::format("columns that aren't known are passed over: {}", fmt::join(unknown, ", ")));
}

}  // namespace manamill::lists
