#include "io/picks/draft_order.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace manamill {

void gather_drafts(PickTable& table) {
  const std::vector<PickTable::Draft>& pieces = table.drafts();
  std::vector<std::size_t> by_id(pieces.size());
  std::iota(by_id.begin(), by_id.end(), 0);
  const auto id_of = [&](std::size_t piece) { return std::string_view(pieces[piece].id); };
  std::ranges::stable_sort(by_id, {}, id_of);
  if (std::ranges::adjacent_find(by_id, {}, id_of) == by_id.end()) return;

  const auto moment = [&](std::size_t index) {
    const PickRow row = table.row(index);
    return std::tuple(row.pack_number, row.pick_number, row.pool.size());
  };
  PickTable gathered(table.cards());
  for (std::size_t first = 0; first < pieces.size(); ++first) {
    const auto same = std::ranges::equal_range(by_id, id_of(first), {}, id_of);
    if (same.front() != first) continue;
    std::vector<std::size_t> rows;
    for (const std::size_t piece : same) {
      rows.resize(rows.size() + pieces[piece].rows);
      std::iota(rows.end() - pieces[piece].rows, rows.end(), pieces[piece].first_row);
    }
    std::vector<std::size_t> sorted = rows;
    std::ranges::stable_sort(sorted, {}, moment);
    const bool repeats = std::ranges::adjacent_find(sorted, {}, moment) != sorted.end();
    for (const std::size_t row : repeats ? rows : sorted) {
      gathered.add(pieces[first].id, table.row(row), pieces[first].drafter);
    }
  }
  table = std::move(gathered);
}

bool count_picks_from_zero(PickTable& table) {
  bool opens_at_one = false;
  for (std::size_t index = 0; index < table.size(); ++index) {
    const PickRow row = table.row(index);
    if (row.pack_number == 0 || row.pick_number == 0) return false;
    opens_at_one |= row.pack_number == 1 && row.pool.size() < row.pick_number;
  }
  if (!opens_at_one) return false;

  PickTable renumbered(table.cards());
  for (const PickTable::Draft& draft : table.drafts()) {
    for (std::size_t index = 0; index < draft.rows; ++index) {
      PickRow row = table.row(draft.first_row + index);
      --row.pack_number;
      --row.pick_number;
      renumbered.add(draft.id, row, draft.drafter);
    }
  }
  table = std::move(renumbered);
  return true;
}

}  // namespace manamill
