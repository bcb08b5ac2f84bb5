#include "io/seventeenlands/data_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "engine/core/spelling.hpp"
#include "io/csv/csv_reader.hpp"

namespace manamill {
namespace {

constexpr std::array<std::string_view, 6> kDataExtensions{".h5", ".csv", ".tsv",
                                                          ".gz", ".tar", ".tgz"};

std::vector<std::filesystem::path> visible_entries(const std::filesystem::path& folder) {
  std::error_code failure;
  const std::filesystem::directory_iterator listing(folder, failure);
  if (failure) {
    throw Error::bad_input(
        fmt::format("{}: cannot read the folder: {}", folder.string(), failure.message()));
  }
  std::vector<std::filesystem::path> entries;
  for (const auto& entry : listing) {
    if (!entry.path().filename().string().starts_with('.')) entries.push_back(entry.path());
  }
  std::ranges::sort(entries);
  return entries;
}

bool is_named_as_data(const std::filesystem::path& path) {
  return std::ranges::count(kDataExtensions, fold_name(path.extension().string())) > 0;
}

/// Damage throws Error only if it `is_expected` to be data.
bool holds_data(const std::filesystem::path& path, DataKind kind, bool is_expected) {
  std::error_code failure;
  if (exists(path, failure) && !is_regular_file(path, failure)) return false;
  try {
    if (path.extension() == ".h5" || hdf5::is_hdf5(path)) return has_format(path, kind.format);
    return !kind.column.empty() && CsvReader::has_heading(path, kind.column);
  } catch (const Error&) {
    if (is_expected) throw;
    return false;
  }
}

}  // namespace

std::optional<std::string> DataFolder::note(std::string_view cause) const {
  if (others.empty()) return std::nullopt;
  std::vector<std::string> names;
  names.reserve(others.size());
  for (const std::filesystem::path& path : others) names.push_back(path.filename());
  return fmt::format("{}: left out, as {}: {}", others.front().parent_path().string(), cause,
                     fmt::join(names, ", "));
}

DataFolder sort_data_folder(const std::filesystem::path& folder, DataKind kind) {
  DataFolder sorted;
  for (const std::filesystem::path& path : visible_entries(folder)) {
    (holds_data(path, kind, is_named_as_data(path)) ? sorted.files : sorted.others).push_back(path);
  }
  std::ranges::stable_partition(sorted.files, hdf5::is_hdf5);
  return sorted;
}

std::optional<std::string> note_beside_shards(const std::filesystem::path& run, DataKind kind) {
  DataFolder beside;
  for (const std::filesystem::path& path : visible_entries(run)) {
    if (is_named_as_data(path) && holds_data(path, kind, false)) beside.others.push_back(path);
  }
  return beside.note("only the shards of a run are read");
}

}  // namespace manamill
