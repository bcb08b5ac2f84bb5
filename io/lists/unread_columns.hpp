#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/lists/builder.hpp"
#include "io/lists/fields.hpp"

namespace manamill::lists {

/// Watches the columns that a table's reader has no use for, in case they hold counts, boards or
/// the facts of a set's cards under a heading that isn't known.
class UnreadColumns {
 public:
  /// Both must outlive it.
  UnreadColumns(const Fields& fields, Builder& builder);

  void look_at(std::span<const std::string> cells, std::size_t line);
  /// Call it after the last row.
  void report() const;

 private:
  struct Column {
    std::size_t place = 0;
    bool is_unknown = false;
    bool is_passed_over = false;
    std::size_t filled = 0;
    std::size_t numbers = 0;
    std::size_t first_number_line = 0;
    bool matters = false;  ///< It has named another board, or has had more than a zero.
  };

  const Fields* fields_;
  Builder* builder_;
  std::vector<Column> columns_;
};

}  // namespace manamill::lists
