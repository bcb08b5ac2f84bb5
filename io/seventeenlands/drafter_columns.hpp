#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/csv/csv_reader.hpp"
#include "io/picks/drafter_filter.hpp"

namespace manamill {

/// The columns of a 17Lands file that tell of the player, under their names of any year.
class DrafterColumns {
 public:
  /// Throws Error if the filter needs a column that is absent. Adds to `notes` where it falls back
  /// on the matches that the oldest files count in place of games.
  DrafterColumns(const CsvReader& table, const DrafterFilter& filter,
                 std::vector<std::string>& notes);

  /// Of the table's current row. A value that makes no sense throws Error if the filter needs it,
  /// and otherwise counts as unknown.
  [[nodiscard]] Drafter read();

  /// A line about the values that made no sense, if there were any.
  [[nodiscard]] std::optional<std::string> note() const;

 private:
  struct Column {
    std::optional<std::size_t> place;
    bool needed = false;
  };
  using Parse = std::optional<double> (*)(std::string text);

  [[nodiscard]] double value(const Column& column, Parse parse, const char* wanted);

  const CsvReader* table_;
  Column win_rate_;
  Column games_;
  Column rank_;
  std::uint64_t misfits_ = 0;
  std::string first_misfit_;
};

}  // namespace manamill
