#include "jobs/drafting/picks/pick_order.hpp"

#include <algorithm>

namespace manamill {
namespace {

/// What the drafter saw of the same pack the next time round, if anything.
std::span<const CardPlace> pack_on_return(std::span<const PickRow> rows, int seats) {
  const auto found = std::ranges::find_if(rows, [&](const PickRow& later) {
    return later.pack_number == rows.front().pack_number &&
           later.pick_number == rows.front().pick_number + seats;
  });
  return found == rows.end() ? std::span<const CardPlace>() : found->pack;
}

/// Counts the first of the rows. Copies of a card count one by one.
void count_last_sightings(std::span<const PickRow> rows, int seats,
                          std::vector<PickOrder>& orders) {
  const PickRow& row = rows.front();
  const std::span<const CardPlace> returned = pack_on_return(rows, seats);
  for (std::size_t at = 0; at < row.pack.size(); ++at) {
    const CardPlace card = row.pack[at];
    if (std::ranges::count(row.pack.first(at), card) < std::ranges::count(returned, card)) continue;
    ++orders[card].seen;
    orders[card].last_seen_sum += row.pick_number + 1;
  }
}

}  // namespace

std::vector<PickOrder> pick_orders(const PickTable& table, int seats) {
  std::vector<PickOrder> orders(table.cards().size());
  std::vector<PickRow> rows;
  for (const PickTable::Draft& draft : table.drafts()) {
    rows.resize(draft.rows);
    for (std::size_t at = 0; at < draft.rows; ++at) rows[at] = table.row(draft.first_row + at);
    for (std::size_t at = 0; at < draft.rows; ++at) {
      const PickRow& row = rows[at];
      ++orders[row.pick].taken;
      orders[row.pick].taken_sum += row.pick_number + 1;
      const bool second_card = at > 0 && rows[at - 1].pack_number == row.pack_number &&
                               rows[at - 1].pick_number == row.pick_number;
      if (!second_card) count_last_sightings(std::span(rows).subspan(at), seats, orders);
    }
  }
  return orders;
}

}  // namespace manamill
