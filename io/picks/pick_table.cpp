#include "io/picks/pick_table.hpp"

#include <algorithm>
#include <tuple>

#include "engine/core/error.hpp"

namespace manamill {

PickRow PickTable::row(std::size_t index) const {
  const Row& row = rows_[index];
  return {.pack_number = row.pack_number,
          .pick_number = row.pick_number,
          .pack = std::span(packs_).subspan(row.pack_start, row.pack_size),
          .pool = std::span(pools_).subspan(row.pool_start, row.pool_size),
          .pick = row.pick,
          .line = row.line};
}

CardPlace PickTable::place_of(const std::string& card) {
  const std::size_t place = std::ranges::find(cards_, card) - cards_.begin();
  if (place >= kMostPickCards) throw Error::bad_input("too many cards for one table of picks");
  if (place == cards_.size()) cards_.push_back(card);
  return static_cast<CardPlace>(place);
}

void PickTable::add(std::string_view draft_id, const PickRow& row, const Drafter& drafter) {
  if (row.pack.size() > kMostPackCards || row.pool.size() > kMostPoolCards ||
      std::max(packs_.size(), pools_.size()) > UINT32_MAX) {
    throw Error::bad_input("too many cards for one table of picks");
  }
  if (!follows_last(draft_id, row) || !extend_pool(row)) {
    drafts_.push_back({std::string(draft_id), drafter, rows_.size()});
    pools_.insert(pools_.end(), row.pool.begin(), row.pool.end());
  }
  ++drafts_.back().rows;
  rows_.push_back({.pack_start = static_cast<std::uint32_t>(packs_.size()),
                   .pool_start = static_cast<std::uint32_t>(pools_.size() - row.pool.size()),
                   .line = row.line,
                   .pool_size = static_cast<std::uint16_t>(row.pool.size()),
                   .pick = row.pick,
                   .pack_size = static_cast<std::uint8_t>(row.pack.size()),
                   .pack_number = row.pack_number,
                   .pick_number = row.pick_number});
  packs_.insert(packs_.end(), row.pack.begin(), row.pack.end());
}

bool PickTable::follows_last(std::string_view draft_id, const PickRow& row) const {
  if (drafts_.empty() || drafts_.back().id != draft_id) return false;
  const Row& last = rows_.back();
  return std::tuple(last.pack_number, last.pick_number, std::size_t{last.pool_size}) <
         std::tuple(row.pack_number, row.pick_number, row.pool.size());
}

bool PickTable::extend_pool(const PickRow& row) {
  const Row& last = rows_.back();
  spare_.resize(cards_.size());
  for (const CardPlace card : row.pool) ++spare_[card];
  const auto held = std::span(pools_).subspan(last.pool_start);
  bool holds_all = true;
  for (const CardPlace card : held) holds_all = --spare_[card] >= 0 && holds_all;
  if (!holds_all) {
    std::ranges::fill(spare_, 0);
    return false;
  }
  const auto gain = [&](CardPlace card) {
    if (spare_[card] == 0) return;
    --spare_[card];
    pools_.push_back(card);
  };
  gain(last.pick);
  for (const CardPlace card : row.pool) gain(card);
  return true;
}

}  // namespace manamill
