#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "io/csv/csv_reader.hpp"
#include "io/picks/pick_table.hpp"

namespace manamill {

/// The columns of a 17Lands draft file that count cards: `pack_card_NAME` and `pool_NAME`. Whatever
/// is wrong throws an Error with file and line.
class DraftColumns {
 public:
  /// Adds to `notes` if a card has only one of its two columns.
  DraftColumns(const CsvReader& table, std::vector<std::string>& notes);

  /// Sorted.
  [[nodiscard]] const std::vector<std::string>& cards() const { return cards_; }

  /// The cards of the table's current row, by rising place.
  void read(std::vector<CardPlace>& pack, std::vector<CardPlace>& pool) const;
  /// The card that a cell of the current row names.
  [[nodiscard]] CardPlace named_by(const CsvCell& cell) const;

 private:
  struct Role {
    CardPlace card = kNoCardPlace;
    bool in_pack = false;
  };

  const CsvReader* table_;
  std::vector<std::string> cards_;
  std::vector<std::string> bare_names_;
  std::vector<Role> roles_;                            ///< By column.
  std::unordered_map<std::string, CardPlace> places_;  ///< By name.
};

}  // namespace manamill
