#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/picks/drafter_filter.hpp"
#include "io/picks/pick_table.hpp"

namespace manamill {

struct PickReading {
  DrafterFilter filter;
  bool skip_bad_rows = false;  ///< Counts and notes rows with a wrong value, and goes on.
  /// Gives the very picks that a run of 0.1.0 began to learn from: repeats count, pools stay as the
  /// file has them, and the HDF5 files of a folder hide its tables.
  bool as_first_release = false;
};

/// The picks of some files, and an account of all that the files held besides.
struct PickData {
  struct Source {
    std::string path;
    std::uint32_t lines_before = 0;  ///< The table's `line` counts on from file to file.
    bool is_text = true;
  };

  PickTable table;
  std::vector<Source> sources;
  std::uint64_t filtered = 0;      ///< Picks that the filter left out.
  std::uint64_t skipped = 0;       ///< Bad rows, and first picks that were not recorded.
  std::uint64_t repeated = 0;      ///< Picks that were read again, and count once.
  std::vector<std::string> notes;  ///< Lines for the user about those, and about what was guessed.

  /// The filtered picks by draft, so that they count once if several files have it.
  std::unordered_map<std::string, std::uint32_t> filtered_by_draft;

  /// The place in `sources` of the file that a row of the table came from.
  [[nodiscard]] std::size_t source_of(std::size_t row) const;
  /// Where a row of the table came from: "FILE:LINE", or "FILE: row N".
  [[nodiscard]] std::string origin(std::size_t row) const;
};

}  // namespace manamill
