#include "io/runs/run_folder.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/cards/card_files.hpp"
#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/build_info.hpp"
#include "io/runs/settings_change.hpp"

namespace manamill {
namespace {

constexpr const char* kRunFile = "run.json";
constexpr const char* kCardsFolder = "cards";
constexpr const char* kRunFormat = "manamill-run";
constexpr int kRunFormatVersion = 1;
constexpr std::size_t kMaxSettingFileBytes = std::size_t{4} << 30U;

Error run_refusal(const std::filesystem::path& run, const std::string& cause) {
  return Error::bad_input(fmt::format("{}: {}", run.string(), cause));
}

/// Other files, such as a batch script or a log, may share a run's folder.
void require_no_results(const std::filesystem::path& run) {
  for (const char* name : {"shards", kCardsFolder, "model.h5", "metrics.jsonl"}) {
    if (!is_present(run / name)) continue;
    throw run_refusal(run,
                      fmt::format("holds '{}' but no {}; choose another --out", name, kRunFile));
  }
}

Json new_run(const std::string& command, const Json& settings) {
  const BuildInfo build = build_info();
  return {
      {"format", kRunFormat},
      {"format_version", kRunFormatVersion},
      {"command", command},
      {"config", settings},
      {"build",
       {{"version", build.version}, {"revision", build.revision}, {"compiler", build.compiler}}}};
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
  if (!holds_run(run)) return require_no_results(run);
  const Json record = read_run(run);
  if (record["command"] != command) {
    throw run_refusal(run, fmt::format("holds a run of {}; choose another --out",
                                       record["command"].get<std::string>()));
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

std::vector<SourceFile> read_cards_of_run(const std::filesystem::path& run) {
  if (!holds_run(run) || !is_present(run / kCardsFolder)) return {};
  return read_card_files(run / kCardsFolder);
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
                     std::span<const SourceFile> card_files)
    : path_(std::move(path)) {
  make_folder(path_);
  lock_.emplace(path_, RunLock::Role::Claim);
  record(command, config_of_run(settings, card_files));
  keep_cards(without_folders({card_files.begin(), card_files.end()}));
  make_folder(shards());
  remove_unsealed(path_);
  remove_unsealed(shards());
}

void RunFolder::record(const std::string& command, const Json& settings) {
  require_fit(path_, command, settings);
  resumed_ = holds_run(path_);
  Json run = resumed_ ? read_run(path_) : new_run(command, settings);
  if (resumed_ && run["config"] == settings) return;
  run["config"] = settings;
  write_sealed(path_ / kRunFile, json_text(run, 2) + "\n", IfExists::Replace);
}

void RunFolder::keep_cards(std::span<const SourceFile> card_files) const {
  for (const SourceFile& file : card_files) {
    const std::filesystem::path copy = path_ / kCardsFolder / file.name;
    make_folder(copy.parent_path());
    if (!is_present(copy)) write_sealed(copy, file.text);
  }
}

}  // namespace manamill
