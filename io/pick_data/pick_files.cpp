#include "io/pick_data/pick_files.hpp"

#include <algorithm>
#include <set>

#include "io/files/folder.hpp"
#include "io/picks/pick_file.hpp"
#include "io/runs/run_folder.hpp"
#include "io/seventeenlands/data_folder.hpp"

namespace manamill {
namespace {

constexpr DataKind kPickKind{kPicksFormat, "pick_number"};

std::vector<std::filesystem::path> first_release_files(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files = list_files(folder, ".h5");
  if (!files.empty()) return files;
  files = list_files(folder, ".csv");
  std::ranges::copy(list_files(folder, ".gz"), std::back_inserter(files));
  return files;
}

std::vector<std::filesystem::path> pick_files_in(const std::filesystem::path& folder,
                                                 const PickReading& reading,
                                                 std::vector<std::string>& notes) {
  const std::filesystem::path shards = shards_of_run(folder);
  const bool has_logs = is_present(shards) && !list_files(shards, ".h5").empty();
  if (reading.as_first_release) return first_release_files(has_logs ? shards : folder);

  DataFolder sorted = sort_data_folder(has_logs ? shards : folder, kPickKind);
  if (auto line = sorted.note("no picks were found in them")) notes.push_back(*line);
  if (auto line = has_logs ? note_beside_shards(folder, kPickKind) : std::nullopt) {
    notes.push_back(*line);
  }
  return std::move(sorted.files);
}

}  // namespace

std::vector<std::filesystem::path> pick_files_of(std::span<const std::string> paths,
                                                 const PickReading& reading,
                                                 std::vector<std::string>& notes) {
  std::vector<std::filesystem::path> files;
  std::set<std::filesystem::path> seen;
  const auto add = [&](const std::filesystem::path& file) {
    std::error_code failure;
    const std::filesystem::path real = canonical(file, failure);
    if (failure || seen.insert(real).second) {
      files.push_back(file);
    } else {
      notes.push_back(file.string() + ": the file is given twice, and counts once");
    }
  };
  for (const std::string& path : paths) {
    if (std::error_code failure; !std::filesystem::is_directory(path, failure)) {
      add(path);
      continue;
    }
    const std::vector<std::filesystem::path> inside = pick_files_in(path, reading, notes);
    if (inside.empty()) throw Error::bad_input(path + ": the folder holds no picks");
    std::ranges::for_each(inside, add);
  }
  return files;
}

}  // namespace manamill
