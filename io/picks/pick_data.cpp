#include "io/picks/pick_data.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace manamill {

std::string PickData::origin(std::size_t row) const {
  const Source& source = *--std::ranges::upper_bound(sources, row, {}, &Source::first_row);
  return fmt::format("{}:{}{}", source.path, source.is_text ? "" : " row ", table.row(row).line);
}

}  // namespace manamill
