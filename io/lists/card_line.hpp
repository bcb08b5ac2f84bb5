#pragma once

#include <optional>
#include <string_view>

#include "io/lists/builder.hpp"

namespace manamill::lists {

/// A line that lists one card. It points into the line.
struct CardLine {
  std::optional<ListBoard> board;  ///< From a mark such as "SB:".
  /// As it is written, so perhaps no good count: "-4" and "2.5" come here too.
  std::optional<std::string_view> count;
  std::string_view text;  ///< The name, with any printing and tags that follow it.
};

/// Takes "4 Shock", "4x Shock", "SB: 4 [6ED:206] Shock", "4;Shock", "Shock x4", "Shock *4", "Shock"
/// and the like, in plain typography.
[[nodiscard]] CardLine split_card_line(std::string_view line, const Builder& builder);

/// Whether a number alone follows the name, as in "Forest (7)", which may be a count or a printing.
[[nodiscard]] bool has_unmarked_number(std::string_view text);

/// Without the empty cells and the quotes that a spreadsheet puts round a line.
[[nodiscard]] std::string_view without_cell_marks(std::string_view line);

}  // namespace manamill::lists
