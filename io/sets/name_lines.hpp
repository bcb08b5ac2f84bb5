#pragma once

#include <string>
#include <vector>

#include "engine/cards/card_pool.hpp"

namespace manamill {

struct NameLine {
  std::string name;
  unsigned count = 1;
  std::size_t line = 0;
};

/// Reads lines of "NAME", "COUNT NAME" or "COUNTx NAME", each perhaps followed by a printing such
/// as
/// "(6ED) 12". Blank lines, comments after # or //, and headings such as "Sideboard" are skipped.
/// Throws Error with file and line.
[[nodiscard]] std::vector<NameLine> read_name_lines(const SourceFile& file);

}  // namespace manamill
