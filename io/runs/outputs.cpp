#include "io/runs/outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "engine/core/error.hpp"
#include "io/runs/run_folder.hpp"

namespace manamill {
namespace {

/// A file or folder that runs keep.
struct RunEntry {
  std::string_view name;     ///< One that ends in '-' stands for all that start with it.
  std::string_view command;  ///< Empty for any.

  [[nodiscard]] bool covers(std::string_view found) const {
    return name.ends_with('-') ? found.starts_with(name) : found == name;
  }
};

constexpr auto kRunEntries = std::to_array<RunEntry>({
    {"run.json", ""},
    {"status.json", ""},
    {"built-in.cards", ""},
    {"cards", ""},
    {"shards", ""},
    {"model.h5", ""},
    {"metrics.jsonl", ""},
    {"tournament.json", "tournament"},
    {"pool", "selfplay"},
    {"best.txt", "evolve"},
    {"result.json", "evolve"},
    {"state", "evolve"},
    {"archive", "evolve"},
    {"interim-", "evolve"},
    {"picks.csv.gz", "draft sim"},
    {"checkpoint.h5", "draft train"},
    {"weights.json", "draft train"},
    {"accuracy.json", "draft train"},
});

bool is_run_entry(const std::string& name, const std::string& command) {
  return std::ranges::any_of(kRunEntries, [&](const RunEntry& entry) {
    return entry.covers(name) && (entry.command.empty() || entry.command == command);
  });
}

/// Whether the folder holds a run that has, or may come to have, an entry of that name.
bool is_kept_by_run(const std::filesystem::path& folder, const std::string& name) {
  if (!holds_run(folder)) return false;
  try {
    return name == ".lock" || is_run_entry(name, read_run(folder)["command"]);
  } catch (const Error&) {
    // That run.json is some other program's.
    return false;
  }
}

Error unwritable_output(const std::filesystem::path& path, const std::string& cause) {
  return Error::bad_input(fmt::format("{}: cannot write: {}", path.string(), cause));
}

void require_outside_runs(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::path place = weakly_canonical(absolute(path), ignored);
  for (const std::filesystem::path& entry : {place, place.parent_path()}) {
    if (!is_kept_by_run(entry.parent_path(), entry.filename())) continue;
    throw unwritable_output(
        path, fmt::format("'{}' belongs to the run in that folder", entry.filename().string()));
  }
}

std::string start_of_file(const std::filesystem::path& path) {
  constexpr std::size_t kSampleBytes = 4096;
  std::string start(kSampleBytes, '\0');
  std::ifstream file(path, std::ios::binary);
  start.resize(file.read(start.data(), std::ssize(start)).gcount());
  return start;
}

}  // namespace

void require_room_for(const std::filesystem::path& path, const OwnOutput& own) {
  std::error_code ignored;
  if (!is_directory(absolute(path).parent_path(), ignored)) {
    throw unwritable_output(path, "its folder doesn't exist");
  }
  if (const std::filesystem::file_status found = symlink_status(path, ignored); exists(found)) {
    if (!is_regular_file(found)) throw unwritable_output(path, "it is not a plain file");
    const std::string start = start_of_file(path);
    if (file_size(path, ignored) != 0 && (start.empty() || !own.matches(start))) {
      throw unwritable_output(path,
                              fmt::format("it exists, and is not {} of Manamill's", own.name));
    }
  }
  require_outside_runs(path);
}

void require_new_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (exists(symlink_status(path, ignored))) {
    throw Error::bad_input(path.string() + ": exists already, and is not overwritten");
  }
  if (!path.has_filename()) throw unwritable_output(path, "it names no file");
  require_outside_runs(path);
}

void require_room_for_run(const std::filesystem::path& folder, const std::string& command) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (!is_run_entry(name, command)) continue;
    throw Error::bad_input(
        fmt::format("{}: holds '{}' but no run.json; move that away or restore run.json, or choose "
                    "another --out",
                    folder.string(), name));
  }
  require_outside_runs(folder);
}

}  // namespace manamill
