#pragma once

#include <algorithm>
#include <vector>

#include "io/picks/pick_table.hpp"
#include "learner/draft/mixture.hpp"

namespace manamill::picking {

/// Picks that a network scores in one pass. What their spans point at must outlast it.
struct PickBatch {
  std::vector<PickRow> rows;
  std::vector<std::size_t> earlier;  ///< By row: how many rows before it are of the same draft.
  Mixture choices;                   ///< By row: the different cards of the pack.
  std::vector<std::size_t> taken;    ///< By row: the pick's place among all choices.

  /// A row that `follows` is the same drafter's next. A pick that isn't in the pack, because it is
  /// still to be made, counts as the first card.
  void add(const PickRow& row, bool follows) {
    earlier.push_back(follows ? earlier.back() + 1 : 0);
    rows.push_back(row);
    taken.push_back(choices.terms().size());
    for (auto card = row.pack.begin(); card != row.pack.end(); ++card) {
      if (std::find(row.pack.begin(), card, *card) != card) continue;
      if (*card == row.pick) taken.back() = choices.terms().size();
      choices.add(*card);
    }
    choices.end_row();
  }

  void add(const PickTable& table, const PickTable::Draft& draft) {
    for (std::size_t row = 0; row < draft.rows; ++row) {
      add(table.row(draft.first_row + row), row > 0);
    }
  }

  void clear() {
    rows.clear();
    earlier.clear();
    choices.clear();
    taken.clear();
  }

  [[nodiscard]] std::size_t size() const { return rows.size(); }
};

}  // namespace manamill::picking
