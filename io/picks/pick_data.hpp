#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/picks/drafter_filter.hpp"
#include "io/picks/pick_table.hpp"

namespace manamill {

struct PickReading {
  DrafterFilter filter;
  bool skip_bad_rows = false;  ///< Counts and notes rows with a wrong value, and goes on.
};

/// The picks of some files, and an account of all that the files held besides.
struct PickData {
  struct Source {
    std::string path;
    std::size_t first_row = 0;  ///< In the table.
    bool is_text = true;
  };

  PickTable table;
  std::vector<Source> sources;
  std::uint64_t filtered = 0;      ///< Picks that the filter left out.
  std::uint64_t skipped = 0;       ///< Bad rows, and first picks that were not recorded.
  std::vector<std::string> notes;  ///< Lines for the user about those, and about what was guessed.

  /// Where a row of the table came from: "FILE:LINE", or "FILE: row N".
  [[nodiscard]] std::string origin(std::size_t row) const;
};

}  // namespace manamill
