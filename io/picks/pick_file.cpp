#include "io/picks/pick_file.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "engine/core/abandonment.hpp"

namespace manamill {
namespace {

template <class Number, class Read>
void store_pick_column(hdf5::Group& root, const std::string& name, std::size_t count, Read read) {
  std::vector<Number> values(count);
  for (std::size_t index = 0; index < count; ++index) {
    values[index] = static_cast<Number>(read(index));
  }
  root.write(name, values);
}

void store_drafts(hdf5::Group& root, const PickTable& table) {
  const std::vector<PickTable::Draft>& drafts = table.drafts();
  std::vector<std::string> ids;
  std::vector<CardPlace> pools;
  ids.reserve(drafts.size());
  for (const PickTable::Draft& draft : drafts) {
    ids.push_back(draft.id);
    const PickRow last = table.row(draft.first_row + draft.rows - 1);
    pools.insert(pools.end(), last.pool.begin(), last.pool.end());
  }
  root.write_strings("drafts/id", ids);
  root.write("pools", pools);
  const std::size_t count = drafts.size();
  store_pick_column<std::uint32_t>(root, "drafts/picks", count,
                                   [&](std::size_t at) { return drafts[at].rows; });
  store_pick_column<float>(root, "drafts/win_rate", count,
                           [&](std::size_t at) { return drafts[at].drafter.win_rate; });
  store_pick_column<std::int32_t>(root, "drafts/games", count,
                                  [&](std::size_t at) { return drafts[at].drafter.games; });
  store_pick_column<std::int8_t>(root, "drafts/rank", count,
                                 [&](std::size_t at) { return drafts[at].drafter.rank; });
}

void store_packs(hdf5::Group& root, const PickTable& table) {
  // A table keeps its packs end to end, so they need no copy.
  std::span<const CardPlace> packs;
  if (table.size() > 0) {
    packs = {table.row(0).pack.begin(), table.row(table.size() - 1).pack.end()};
  }
  root.write("packs", packs);
}

class PickFileReader {
 public:
  explicit PickFileReader(const std::filesystem::path& path)
      : root_(hdf5::open_file(path, kPicksFormat)),
        table_(root_.read_strings("cards")),
        picks_(read_cards("picks/card")),
        packs_(read_cards("packs")),
        pools_(read_cards("pools")),
        pack_numbers_(root_.read_exactly<std::uint8_t>("picks/pack_number", {picks_.size()})),
        pick_numbers_(root_.read_exactly<std::uint8_t>("picks/pick_number", {picks_.size()})),
        pack_sizes_(root_.read_exactly<std::uint8_t>("picks/pack_size", {picks_.size()})),
        pool_sizes_(root_.read_exactly<std::uint16_t>("picks/pool_size", {picks_.size()})) {}

  [[nodiscard]] PickTable read() && {
    const std::vector<std::string>& cards = table_.cards();
    if (cards.size() > kMostPickCards ||
        std::set<std::string>(cards.begin(), cards.end()).size() < cards.size()) {
      throw root_.damaged("cards", "has too many names, or one of them twice");
    }
    const std::vector<std::string> ids = root_.read_strings("drafts/id");
    const auto rows = root_.read_exactly<std::uint32_t>("drafts/picks", {ids.size()});
    const auto win_rates = root_.read_exactly<float>("drafts/win_rate", {ids.size()});
    const auto games = root_.read_exactly<std::int32_t>("drafts/games", {ids.size()});
    const auto ranks = root_.read_exactly<std::int8_t>("drafts/rank", {ids.size()});
    if (std::accumulate(rows.begin(), rows.end(), std::size_t{0}) != picks_.size()) {
      throw root_.damaged("drafts/picks", "does not add up to the picks");
    }
    for (std::size_t draft = 0; draft < ids.size(); ++draft) {
      throw_if_abandoned();
      read_draft(ids[draft], rows[draft], {win_rates[draft], games[draft], ranks[draft]});
    }
    return std::move(table_);
  }

 private:
  [[nodiscard]] std::vector<CardPlace> read_cards(const std::string& name) const {
    std::vector<CardPlace> cards = root_.read<CardPlace>(name);
    if (!cards.empty() && std::ranges::max(cards) >= table_.cards().size()) {
      throw root_.damaged(name, "has a card without a name");
    }
    return cards;
  }

  void read_draft(const std::string& id, std::size_t rows, const Drafter& drafter) {
    std::size_t pool_size = 0;
    for (; rows > 0; --rows) {
      const std::size_t at = table_.size();
      pool_size = pool_sizes_[at];
      if (pack_sizes_[at] > packs_.size() - packs_read_) throw root_.damaged("packs", "is short");
      if (pool_size > pools_.size() - pools_read_) throw root_.damaged("pools", "is short");
      const PickRow row{.pack_number = pack_numbers_[at],
                        .pick_number = pick_numbers_[at],
                        .pack = std::span(packs_).subspan(packs_read_, pack_sizes_[at]),
                        .pool = std::span(pools_).subspan(pools_read_, pool_size),
                        .pick = picks_[at],
                        .line = static_cast<std::uint32_t>(at + 1)};
      if (std::ranges::find(row.pack, row.pick) == row.pack.end()) {
        throw root_.damaged("picks/card", "is not in its pack in row " + std::to_string(at + 1));
      }
      table_.add(id, row, drafter);
      packs_read_ += row.pack.size();
    }
    pools_read_ += pool_size;
  }

  hdf5::Group root_;
  PickTable table_;
  std::vector<CardPlace> picks_;
  std::vector<CardPlace> packs_;
  std::vector<CardPlace> pools_;
  std::vector<std::uint8_t> pack_numbers_;
  std::vector<std::uint8_t> pick_numbers_;
  std::vector<std::uint8_t> pack_sizes_;
  std::vector<std::uint16_t> pool_sizes_;
  std::size_t packs_read_ = 0;
  std::size_t pools_read_ = 0;
};

}  // namespace

void store_picks(hdf5::Group& root, const PickTable& table) {
  root.write_strings("cards", table.cards());
  store_drafts(root, table);
  store_packs(root, table);
  const std::size_t count = table.size();
  store_pick_column<CardPlace>(root, "picks/card", count,
                               [&](std::size_t at) { return table.row(at).pick; });
  store_pick_column<std::uint8_t>(root, "picks/pack_number", count,
                                  [&](std::size_t at) { return table.row(at).pack_number; });
  store_pick_column<std::uint8_t>(root, "picks/pick_number", count,
                                  [&](std::size_t at) { return table.row(at).pick_number; });
  store_pick_column<std::uint8_t>(root, "picks/pack_size", count,
                                  [&](std::size_t at) { return table.row(at).pack.size(); });
  store_pick_column<std::uint16_t>(root, "picks/pool_size", count,
                                   [&](std::size_t at) { return table.row(at).pool.size(); });
}

PickTable read_pick_file(const std::filesystem::path& path) {
  return PickFileReader(path).read();
}

}  // namespace manamill
