#include "io/pick_data/pick_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <set>

#include "io/files/folder.hpp"
#include "io/picks/pick_file.hpp"
#include "io/runs/run_folder.hpp"
#include "io/seventeenlands/draft_file.hpp"

namespace manamill {
namespace {

/// Only a plain file is looked into, because a pipe can't be read twice.
bool starts_as_hdf5(const std::filesystem::path& path) {
  std::error_code failure;
  if (!is_regular_file(path, failure)) return false;
  std::array<char, 4> start{};
  std::ifstream(path, std::ios::binary).read(start.data(), start.size());
  return std::string_view(start.data(), start.size()) == "\x89HDF";
}

/// A run may hold its picks in both forms, so only one form is taken.
std::vector<std::filesystem::path> pick_files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  if (is_present(shards_of_run(folder))) files = list_files(shards_of_run(folder), ".h5");
  if (files.empty()) files = list_files(folder, ".h5");
  if (!files.empty()) return files;
  files = list_files(folder, ".csv");
  std::ranges::copy(list_files(folder, ".gz"), std::back_inserter(files));
  if (files.empty()) throw Error::bad_input(folder.string() + ": the folder holds no picks");
  return files;
}

std::vector<std::filesystem::path> pick_files_of(std::span<const std::string> paths) {
  std::vector<std::filesystem::path> files;
  std::error_code failure;
  for (const std::string& path : paths) {
    if (std::filesystem::is_directory(path, failure)) {
      std::ranges::copy(pick_files_in(path), std::back_inserter(files));
    } else {
      files.emplace_back(path);
    }
  }
  std::set<std::filesystem::path> seen;
  for (const std::filesystem::path& file : files) {
    const std::filesystem::path real = canonical(file, failure);
    if (!failure && !seen.insert(real).second) {
      throw Error::bad_input(file.string() + ": the file is given twice");
    }
  }
  return files;
}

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

void append_picks(PickData& data, PickTable more, const DrafterFilter& filter) {
  if (data.table.cards().empty() && !filter.any()) {
    data.table = std::move(more);
    return;
  }
  std::vector<CardPlace> places;
  places.reserve(more.cards().size());
  for (const std::string& card : more.cards()) places.push_back(data.table.place_of(card));
  const auto translate = [&](std::span<const CardPlace> cards, std::vector<CardPlace>& room) {
    room.clear();
    for (const CardPlace card : cards) room.push_back(places[card]);
    return std::span<const CardPlace>(room);
  };

  std::vector<CardPlace> pack;
  std::vector<CardPlace> pool;
  for (const PickTable::Draft& draft : more.drafts()) {
    if (!filter.admits(draft.drafter)) {
      data.filtered += draft.rows;
      continue;
    }
    for (std::size_t index = 0; index < draft.rows; ++index) {
      PickRow row = more.row(draft.first_row + index);
      row.pack = translate(row.pack, pack);
      row.pool = translate(row.pool, pool);
      row.pick = places[row.pick];
      data.table.add(draft.id, row, draft.drafter);
    }
  }
}

}  // namespace

PickData read_pick_data(std::span<const std::string> paths, const PickReading& reading) {
  PickData data;
  for (const std::filesystem::path& path : pick_files_of(paths)) {
    const bool is_text = !starts_as_hdf5(path);
    data.sources.push_back({path.string(), data.table.size(), is_text});
    if (is_text) {
      PickData file = read_draft_file(path, reading);
      append_picks(data, std::move(file.table), {});
      data.filtered += file.filtered;
      data.skipped += file.skipped;
      std::ranges::move(file.notes, std::back_inserter(data.notes));
    } else {
      PickTable table = read_pick_file(path);
      require_filtered_figures(table, reading.filter, path);
      append_picks(data, std::move(table), reading.filter);
    }
  }
  if (data.table.size() == 0) {
    throw Error::bad_input(
        fmt::format("{}: {}", paths.front(),
                    data.filtered > 0 ? "no pick passes the filters" : "there are no picks"));
  }
  return data;
}

}  // namespace manamill
