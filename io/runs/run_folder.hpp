#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/decks/deck_list.hpp"
#include "io/json/json.hpp"
#include "io/runs/run_lock.hpp"

namespace manamill {

/// Where a run keeps its shards.
[[nodiscard]] std::filesystem::path shards_of_run(const std::filesystem::path& run);

/// Whether the folder has a run.json.
[[nodiscard]] bool holds_run(const std::filesystem::path& folder);

/// A run's copy of the files that --cards gave it. None if there is no run.
[[nodiscard]] std::vector<SourceFile> read_cards_of_run(const std::filesystem::path& run);

/// A run's run.json. Throws Error if the folder holds no run, or one of a later format.
[[nodiscard]] Json read_run(const std::filesystem::path& run);

/// Decks as a setting: their names and contents, wherever their files lie.
[[nodiscard]] Json decks_setting(std::span<const DeckList> decks);

/// A file, such as a model, as a setting: a fingerprint of its contents.
[[nodiscard]] Json file_setting(const std::filesystem::path& path);

/// Throws what a RunFolder with the same arguments would, and writes nothing.
void require_openable(const std::filesystem::path& run, const std::string& command,
                      const Json& settings, std::span<const SourceFile> card_files);

/// The right to write one run, held by one process of one job at a time.
class RunFolder {
 public:
  /// Starts a run in `path`, or resumes the one there. `settings` is an object with everything that
  /// affects results, keyed by the names of the flags. On resuming, "games", "epochs" and
  /// "generations" may rise; any other difference, or one in `card_files`, throws an Error that
  /// names the setting, and leaves the folder as it was.
  RunFolder(std::filesystem::path path, const std::string& command, const Json& settings,
            std::span<const SourceFile> card_files);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path shards() const { return shards_of_run(path_); }
  [[nodiscard]] bool resumed() const { return resumed_; }

 private:
  void record(const std::string& command, const Json& settings);
  void keep_cards(std::span<const SourceFile> card_files) const;

  std::filesystem::path path_;
  std::optional<RunLock> lock_;
  bool resumed_ = false;
};

}  // namespace manamill
