#include "io/runs/run_folder.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/library/card_library.hpp"
#include "engine/state/state.hpp"
#include "io/cards/card_files.hpp"
#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/build_info.hpp"
#include "io/runs/outputs.hpp"
#include "io/runs/settings_change.hpp"
#include "io/runs/status_file.hpp"

namespace manamill {
namespace {

constexpr const char* kRunFile = "run.json";
constexpr const char* kCardsFolder = "cards";
constexpr const char* kBuiltInFile = "built-in.cards";
constexpr const char* kRunFormat = "manamill-run";
constexpr int kRunFormatVersion = 2;
constexpr std::size_t kMaxSettingFileBytes = std::size_t{4} << 30U;

Error run_refusal(const std::filesystem::path& run, const std::string& cause) {
  return Error::bad_input(fmt::format("{}: {}", run.string(), cause));
}

Json this_build() {
  const BuildInfo build = build_info();
  return {{"version", build.version},
          {"revision", build.revision},
          {"compiler", build.compiler},
          {"rules_revision", kRulesRevision}};
}

/// What decides how a build plays. One that names no revision of the rules has the first.
std::pair<Json, Json> release_of(const Json& build) {
  if (!build.is_object()) return {};
  return {build.value("version", Json()), build.value("rules_revision", Json(1))};
}

Json new_run(const std::string& command, const Json& settings) {
  return {{"format", kRunFormat},
          {"format_version", kRunFormatVersion},
          {"command", command},
          {"config", settings},
          {"build", this_build()}};
}

void write_run(const std::filesystem::path& run, const Json& record) {
  write_sealed(run / kRunFile, json_text(record, 2) + "\n", IfExists::Replace);
}

/// The settings with the card files, as run.json would give them back.
Json config_of_run(const Json& settings, std::span<const SourceFile> card_files) {
  Json config = settings;
  config["cards"] = Json::object();
  for (const SourceFile& file : without_folders({card_files.begin(), card_files.end()})) {
    config["cards"][file.name] = fingerprint_of(file.text);
  }
  return Json::parse(json_text(config));
}

void require_fit(const std::filesystem::path& run, const std::string& command, const Json& config) {
  if (!holds_run(run)) return require_room_for_run(run, command);
  const Json record = read_run(run);
  if (record["command"] != command) {
    throw run_refusal(run, fmt::format("holds a run of {}; choose another --out",
                                       record["command"].get<std::string>()));
  }
  if (!record.value("extended_by", Json::array()).is_array()) {
    throw run_refusal(run / kRunFile, "not the record of a Manamill run");
  }
  if (const auto change = forbidden_change(record["config"], config)) {
    throw run_refusal(run, fmt::format("cannot resume: {}; choose another --out", *change));
  }
}

}  // namespace

std::filesystem::path shards_of_run(const std::filesystem::path& run) {
  return run / "shards";
}

bool holds_run(const std::filesystem::path& folder) {
  return is_present(folder / kRunFile);
}

CardSources read_cards_of_run(const std::filesystem::path& run) {
  CardSources cards;
  if (!holds_run(run)) return cards;
  if (is_present(run / kCardsFolder) && !list_files(run / kCardsFolder, ".cards").empty())
    cards.own = read_card_files(run / kCardsFolder);
  if (is_first_release_run(run)) {
    cards.built_in = first_release_cards();
  } else if (is_present(run / kBuiltInFile)) {
    cards.built_in = read_text(run / kBuiltInFile).text;
  }
  return cards;
}

void require_kept_cards(const std::filesystem::path& run) {
  if (!holds_run(run)) return;
  const Json files = read_run(run)["config"]["cards"];
  for (const auto& file : files.items()) {
    const std::filesystem::path copy = run / kCardsFolder / file.key();
    if (!is_present(copy)) throw run_refusal(copy, "is missing; give --cards again to restore it");
  }
}

bool is_first_release_run(const std::filesystem::path& run) {
  return holds_run(run) && release_of(read_run(run)["build"]).first == "0.1.0";
}

Json read_run(const std::filesystem::path& run) {
  const std::filesystem::path path = run / kRunFile;
  Json record = parse_json(read_text(path));
  if (!record.is_object() || record["format"] != kRunFormat || !record["command"].is_string() ||
      !record["format_version"].is_number() || !record["config"].is_object()) {
    throw run_refusal(path, "not the record of a Manamill run");
  }
  if (record["format_version"] > kRunFormatVersion) {
    throw run_refusal(path, "written by a later Manamill");
  }
  return record;
}

Json decks_setting(std::span<const DeckList> decks) {
  Json setting = Json::array();
  for (const DeckList& deck : decks) {
    Json counts = Json::object();
    for (const std::string& card : deck.cards) counts[card] = counts.value(card, 0) + 1;
    setting.push_back({{"name", deck.name}, {"cards", counts}});
  }
  return setting;
}

Json file_setting(const std::filesystem::path& path) {
  return fingerprint_of(read_bytes(path, kMaxSettingFileBytes));
}

void require_openable(const std::filesystem::path& run, const std::string& command,
                      const Json& settings, std::span<const SourceFile> card_files) {
  if (is_being_written(run)) throw run_refusal(run, "another job is writing this run");
  require_fit(run, command, config_of_run(settings, card_files));
}

RunFolder::RunFolder(std::filesystem::path path, const std::string& command, const Json& settings,
                     CardSources cards)
    : path_(std::move(path)),
      config_(config_of_run(settings, cards.own)),
      cards_(std::move(cards)) {
  // Locking makes a file, so a folder that lacks it is first checked without.
  if (!has_lock_file(path_)) require_fit(path_, command, config_);
  if (has_lock_file(path_) || !holds_run(path_)) {
    make_folder(path_);
    lock_.emplace(path_, RunLock::Role::Claim);
    require_fit(path_, command, config_);
  }
  resumed_ = holds_run(path_);
  if (resumed_) {
    goes_on_ = read_run(path_)["config"] != config_ || read_status(path_)["state"] != "finished";
    return;
  }
  write_run(path_, new_run(command, config_));
  begin();
}

void RunFolder::begin() {
  if (std::exchange(begun_, true)) return;
  if (!lock_) {
    if (has_lock_file(path_)) throw run_refusal(path_, "another job is writing this run");
    lock_.emplace(path_, RunLock::Role::Claim);
  }
  if (Json run = read_run(path_); run["config"] != config_) {
    run["config"] = config_;
    write_run(path_, run);
  }
  keep_cards();
  make_folder(shards());
  remove_unsealed(path_);
  remove_unsealed(shards());
}

std::optional<std::string> RunFolder::extend() {
  if (!resumed_ || std::exchange(extended_, true)) return std::nullopt;
  Json run = read_run(path_);
  const auto [version, rules] = release_of(run["build"]);
  Json later = run.value("extended_by", Json::array());

  if (release_of(later.empty() ? run["build"] : later.back()) != release_of(this_build())) {
    later.push_back(this_build());
    run.update({{"format_version", kRunFormatVersion}, {"extended_by", later}});
    write_run(path_, run);
  }
  if (release_of(run["build"]) == release_of(this_build())) return std::nullopt;
  return fmt::format(
      "Manamill {} began this run. It is extended by {}, whose bots may play differently{}; its {} "
      "records that.",
      version.is_string() ? version.get<std::string>() : "?", build_info().version,
      rules == kRulesRevision ? "" : " and whose rules are of another revision", kRunFile);
}

void RunFolder::record_device(const std::string& device) const {
  Json run = read_run(path_);
  // A finished run of an earlier release is left as that release wrote it.
  if (run["device"] == device || run["format_version"] != kRunFormatVersion) return;
  run["device"] = device;
  write_run(path_, run);
}

void RunFolder::keep_cards() const {
  if (!cards_.built_in.empty() && !is_present(path_ / kBuiltInFile) &&
      !is_first_release_run(path_)) {
    write_sealed(path_ / kBuiltInFile, cards_.built_in);
  }
  for (const SourceFile& file : without_folders(cards_.own)) {
    const std::filesystem::path copy = path_ / kCardsFolder / file.name;
    make_folder(copy.parent_path());
    if (!is_present(copy)) write_sealed(copy, file.text);
  }
}

}  // namespace manamill
