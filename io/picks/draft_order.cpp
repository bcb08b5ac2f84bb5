#include "io/picks/draft_order.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <unordered_map>

namespace manamill {
namespace {

/// The rows of some pieces in the order of the picks; or, if a pick repeats, as they stand.
struct GatheredRows {
  GatheredRows(const PickTable& table, std::span<const std::size_t> pieces) {
    for (const std::size_t place : pieces) {
      const PickTable::Draft& piece = table.drafts()[place];
      rows.resize(rows.size() + piece.rows);
      std::iota(rows.end() - piece.rows, rows.end(), piece.first_row);
    }
    const auto moment = [&](std::size_t index) {
      const PickRow row = table.row(index);
      return std::tuple(row.pack_number, row.pick_number, row.pool.size());
    };
    std::vector<std::size_t> sorted = rows;
    std::ranges::stable_sort(sorted, {}, moment);
    repeats = std::ranges::adjacent_find(sorted, {}, moment) != sorted.end();
    moved = !repeats && (sorted != rows || rows.back() - rows.front() >= rows.size());
    if (moved) rows = std::move(sorted);
  }

  std::vector<std::size_t> rows;
  bool repeats = false;
  bool moved = false;
};

bool is_second_pick(const PickTable& table, const PickTable::Draft& draft, std::size_t at) {
  if (at == 0) return false;
  const PickRow before = table.row(draft.first_row + at - 1);
  const PickRow row = table.row(draft.first_row + at);
  return row.pack_number == before.pack_number && row.pick_number == before.pick_number;
}

bool lacks_second_picks(const PickTable& table, const PickTable::Draft& draft) {
  for (std::size_t at = 1; at + 1 < draft.rows; ++at) {
    if (!is_second_pick(table, draft, at)) continue;
    const PickRow second = table.row(draft.first_row + at);
    const PickRow next = table.row(draft.first_row + at + 1);
    if (std::ranges::count(next.pool, second.pick) <=
        std::ranges::count(second.pool, second.pick)) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::vector<std::vector<std::size_t>> pieces_by_id(const PickTable& table) {
  std::vector<std::vector<std::size_t>> groups;
  std::unordered_map<std::string_view, std::size_t> places;
  for (std::size_t piece = 0; piece < table.drafts().size(); ++piece) {
    const auto [place, is_new] = places.try_emplace(table.drafts()[piece].id, groups.size());
    if (is_new) groups.emplace_back();
    groups[place->second].push_back(piece);
  }
  return groups;
}

std::size_t gather_drafts(PickTable& table) {
  const std::vector<std::vector<std::size_t>> groups = pieces_by_id(table);
  std::size_t repeating = 0;
  bool moved = false;
  for (const std::vector<std::size_t>& pieces : groups) {
    if (pieces.size() == 1) continue;
    const GatheredRows draft(table, pieces);
    repeating += draft.repeats ? 1 : 0;
    moved = moved || draft.moved;
  }
  if (!moved) return repeating;

  PickTable gathered(table.cards());
  for (const std::vector<std::size_t>& pieces : groups) {
    const PickTable::Draft& first = table.drafts()[pieces.front()];
    const GatheredRows draft(table, pieces);
    for (const std::size_t row : draft.rows) gathered.add(first.id, table.row(row), first.drafter);
  }
  table = std::move(gathered);
  return repeating;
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

std::size_t add_second_picks_to_pools(PickTable& table) {
  const auto lacks = [&](const PickTable::Draft& draft) {
    return lacks_second_picks(table, draft);
  };
  const auto lacking = static_cast<std::size_t>(std::ranges::count_if(table.drafts(), lacks));
  if (lacking == 0) return 0;

  PickTable completed(table.cards());
  std::vector<CardPlace> pool;
  for (const PickTable::Draft& draft : table.drafts()) {
    const bool is_lacking = lacks(draft);
    std::vector<CardPlace> seconds;
    for (std::size_t at = 0; at < draft.rows; ++at) {
      PickRow row = table.row(draft.first_row + at);
      pool.assign(row.pool.begin(), row.pool.end());
      pool.insert(pool.end(), seconds.begin(), seconds.end());
      row.pool = pool;
      completed.add(draft.id, row, draft.drafter);
      if (is_lacking && is_second_pick(table, draft, at)) seconds.push_back(row.pick);
    }
  }
  table = std::move(completed);
  return lacking;
}

}  // namespace manamill
