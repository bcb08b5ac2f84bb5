#include "io/picks/pick_data.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace manamill {

std::size_t PickData::source_of(std::size_t row) const {
  const auto next =
      std::ranges::lower_bound(sources, table.row(row).line, {}, &Source::lines_before);
  return next - sources.begin() - 1;
}

std::string PickData::origin(std::size_t row) const {
  const Source& source = sources[source_of(row)];
  return fmt::format("{}:{}{}", source.path, source.is_text ? "" : " row ",
                     table.row(row).line - source.lines_before);
}

}  // namespace manamill
