#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>
#include <string>

#include "io/decks/deck_list.hpp"
#include "io/json/json.hpp"
#include "io/runs/run_lock.hpp"

namespace manamill {

/// Where a run keeps its shards.
[[nodiscard]] std::filesystem::path shards_of_run(const std::filesystem::path& run);

/// Whether the folder has a run.json.
[[nodiscard]] bool holds_run(const std::filesystem::path& folder);

/// A run's copy of the files that --cards gave it, and of the built-in cards that it can reach.
/// None if there is no run.
[[nodiscard]] CardSources read_cards_of_run(const std::filesystem::path& run);

/// Throws Error, which says how to go on, if a run there has lost a copy of a card file.
void require_kept_cards(const std::filesystem::path& run);

/// Whether release 0.1.0 began the run there. Its pool had all cards, whatever its decks.
[[nodiscard]] bool is_first_release_run(const std::filesystem::path& run);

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
  /// "generations" may rise; any other difference, or one in `cards.own`, throws an Error that
  /// names the setting, and leaves the folder as it was. Nor does a run that is resumed change
  /// before `begin`.
  RunFolder(std::filesystem::path path, const std::string& command, const Json& settings,
            CardSources cards);

  /// Records raised settings, restores what it can of missing files, and clears away what a killed
  /// job has left. Call it once nothing that the folder holds is going to be refused.
  void begin();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path shards() const { return shards_of_run(path_); }
  [[nodiscard]] bool resumed() const { return resumed_; }
  /// Whether it was resumed with work left to do, as far as its settings and status show.
  [[nodiscard]] bool goes_on() const { return goes_on_; }

  /// Call it when this program adds to the run. If another release began it, that is recorded, and
  /// this gives the words to tell the user, once.
  std::optional<std::string> extend();

  /// Records where this job trains. It is no setting: a run may go on with another device.
  void record_device(const std::string& device) const;

 private:
  void keep_cards() const;

  std::filesystem::path path_;
  Json config_;
  CardSources cards_;
  std::optional<RunLock> lock_;
  bool resumed_ = false;
  bool begun_ = false;
  bool goes_on_ = false;
  bool extended_ = false;
};

}  // namespace manamill
