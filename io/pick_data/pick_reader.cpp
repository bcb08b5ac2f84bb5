#include "io/pick_data/pick_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "io/pick_data/pick_files.hpp"
#include "io/picks/bare_name.hpp"
#include "io/picks/draft_order.hpp"
#include "io/picks/pick_file.hpp"
#include "io/picks/repeated_picks.hpp"
#include "io/seventeenlands/draft_file.hpp"

namespace manamill {
namespace {

void require_filtered_figures(const PickTable& table, const DrafterFilter& filter,
                              const std::filesystem::path& path) {
  const auto require = [&](const DrafterFilter& any_value, const char* figure) {
    if (std::ranges::none_of(table.drafts(), [&](const PickTable::Draft& draft) {
          return any_value.admits(draft.drafter);
        })) {
      throw Error::bad_input(fmt::format("{}: cannot filter by {}, which it gives for no drafter",
                                         path.string(), figure));
    }
  };
  if (filter.win_rate) require({.win_rate = 0}, "win rate");
  if (filter.games) require({.games = 0}, "games");
  if (filter.rank) require({.rank = 0}, "rank");
}

/// Appends the drafts that the filter admits. `places` has the place in `table` of each card.
void append_picks(PickTable& table, const PickTable& more, std::span<const CardPlace> places,
                  const DrafterFilter& filter, std::uint32_t lines_before) {
  const auto translate = [&](std::span<const CardPlace> cards, std::vector<CardPlace>& room) {
    room.clear();
    for (const CardPlace card : cards) room.push_back(places[card]);
    return std::span<const CardPlace>(room);
  };
  std::vector<CardPlace> pack;
  std::vector<CardPlace> pool;
  for (const PickTable::Draft& draft : more.drafts()) {
    if (!filter.admits(draft.drafter)) continue;
    for (std::size_t index = 0; index < draft.rows; ++index) {
      PickRow row = more.row(draft.first_row + index);
      row.pack = translate(row.pack, pack);
      row.pool = translate(row.pool, pool);
      row.pick = places[row.pick];
      row.line += lines_before;
      table.add(draft.id, row, draft.drafter);
    }
  }
}

/// Leaves out repeats, and names the files that had them.
void count_picks_once(PickData& data) {
  const std::vector<RepeatedPick> repeats = find_repeated_picks(data.table);
  std::map<std::pair<std::size_t, std::size_t>, std::uint64_t> by_files;
  for (const auto& [row, original] : repeats) {
    ++by_files[{data.source_of(row), data.source_of(original)}];
  }
  for (const auto& [files, count] : by_files) {
    const auto [file, first] = files;
    data.notes.push_back(fmt::format("{}: picks that {} has already, which count once: {}",
                                     data.sources[file].path,
                                     file == first ? "it" : data.sources[first].path, count));
  }
  data.repeated += repeats.size();
  remove_picks(data.table, repeats);
}

/// Joins files into one table, by the names of their cards.
class PickJoiner {
 public:
  PickJoiner(PickData& data, const PickReading& reading) : data_(&data), reading_(reading) {}

  void add(const std::filesystem::path& path) {
    const bool is_text = !hdf5::is_hdf5(path);
    PickData file = is_text ? read_text_picks(path) : read_stored_picks(path);
    data_->sources.push_back({path.string(), lines_, is_text});
    data_->skipped += file.skipped;
    data_->repeated += file.repeated;
    std::ranges::move(file.notes, std::back_inserter(data_->notes));
    for (const auto& [id, picks] : file.filtered_by_draft) {
      std::uint32_t& most = data_->filtered_by_draft[id];
      data_->filtered += std::max(most, picks) - most;
      most = std::max(most, picks);
    }
    join(std::move(file.table), is_text ? DrafterFilter{} : reading_.filter);
  }

  void finish() {
    if (reading_.as_first_release) return;
    if (data_->sources.size() > 1) count_picks_once(*data_);
    if (const std::size_t shared = gather_drafts(data_->table); shared > 0) {
      data_->notes.push_back(fmt::format(
          "ids under which different picks have the same numbers, and all count: {}", shared));
    }
    if (const std::size_t drafts = add_second_picks_to_pools(data_->table); drafts > 0) {
      data_->notes.push_back(
          fmt::format("drafts whose pools lacked each 'pick_2', which is added: {}", drafts));
    }
  }

 private:
  [[nodiscard]] PickData read_text_picks(const std::filesystem::path& path) const {
    PickData file = read_draft_file(path, reading_);
    file.sources.push_back({path.string()});
    if (!reading_.as_first_release) count_picks_once(file);
    gather_drafts(file.table);
    return file;
  }

  [[nodiscard]] PickData read_stored_picks(const std::filesystem::path& path) const {
    PickData file;
    file.table = read_pick_file(path);
    file.sources.push_back({.path = path.string(), .is_text = false});
    require_filtered_figures(file.table, reading_.filter, path);
    if (!reading_.as_first_release) count_picks_once(file);
    for (const PickTable::Draft& draft : file.table.drafts()) {
      if (!reading_.filter.admits(draft.drafter)) file.filtered_by_draft[draft.id] += draft.rows;
    }
    return file;
  }

  void join(PickTable more, const DrafterFilter& filter) {
    const std::uint32_t lines_before = lines_;
    std::uint32_t lines = 0;
    for (std::size_t row = 0; row < more.size(); ++row) lines = std::max(lines, more.row(row).line);
    if (lines > UINT32_MAX - lines_) throw Error::bad_input("too many rows for one table of picks");
    lines_ += lines;
    if (data_->table.cards().empty() && !filter.any()) {
      data_->table = std::move(more);
    } else {
      append_picks(data_->table, more, places_of(more.cards()), filter, lines_before);
    }
  }

  /// Files may differ in the case and accents of a name. A known spelling is always its own card.
  [[nodiscard]] std::vector<CardPlace> places_of(const std::vector<std::string>& cards) {
    std::unordered_map<std::string, CardPlace> exact;
    std::unordered_map<std::string, CardPlace> alike;
    const std::set<std::string> spellings(cards.begin(), cards.end());
    for (const std::string& name : data_->table.cards()) {
      const auto place = static_cast<CardPlace>(exact.size());
      exact.emplace(name, place);
      if (reading_.as_first_release || spellings.contains(name)) continue;
      alike.emplace(comparable_name(name), place);
    }
    std::vector<CardPlace> places;
    places.reserve(cards.size());
    for (const std::string& card : cards) {
      if (const auto found = exact.find(card); found != exact.end()) {
        places.push_back(found->second);
      } else if (const auto other = alike.extract(comparable_name(card))) {
        places.push_back(other.mapped());
      } else {
        places.push_back(data_->table.place_of(card));
      }
    }
    return places;
  }

  PickData* data_;
  PickReading reading_;
  std::uint32_t lines_ = 0;  ///< Of all files so far.
};

}  // namespace

PickData read_pick_data(std::span<const std::string> paths, const PickReading& reading) {
  PickData data;
  PickJoiner joiner(data, reading);
  for (const auto& path : pick_files_of(paths, reading, data.notes)) joiner.add(path);
  joiner.finish();
  if (data.table.size() == 0) {
    throw Error::bad_input(
        fmt::format("{}: {}", paths.front(),
                    data.filtered > 0 ? "no pick passes the filters" : "there are no picks"));
  }
  return data;
}

}  // namespace manamill
