#include "jobs/decks/evolution/journal.hpp"

#include <fmt/format.h>

#include <cctype>
#include <nlohmann/json.hpp>

#include "engine/core/abandonment.hpp"
#include "engine/core/error.hpp"
#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"

namespace manamill::evolution {
namespace {

constexpr const char* kStepFormat = "manamill-evolution";
constexpr int kStepFormatVersion = 1;
constexpr std::size_t kMaxStepBytes = std::size_t{256} << 20U;

}  // namespace

Journal::Journal(std::filesystem::path folder, const Json& settings)
    : folder_(std::move(folder)), run_(fingerprint_of(json_text(settings))) {}

void Journal::check() const {
  if (!is_present(folder_)) return;
  for (const std::filesystem::path& path : list_files(folder_, ".json")) {
    // Other names, such as those of copies, are never asked for.
    const std::string name = path.stem();
    if (std::isdigit(static_cast<unsigned char>(name[0])) == 0 ||
        name.find_first_not_of("0123456789abcdefghijklmnopqrstuvwxyz-") != std::string::npos) {
      continue;
    }
    static_cast<void>(step(name, [] { return std::nullopt; }));
  }
}

void Journal::begin() const {
  make_folder(folder_);
  remove_unsealed(folder_);
}

std::optional<Json> Journal::step(const std::string& name,
                                  const std::function<std::optional<Json>()>& work) const {
  const std::filesystem::path path = folder_ / (name + ".json");
  if (!is_present(path)) {
    std::optional<Json> result = work();
    if (!result) return std::nullopt;
    const Json file = {{"format", kStepFormat},
                       {"format_version", kStepFormatVersion},
                       {"checksum", checksum_of(name, *result)},
                       {"result", *result}};
    write_sealed(path, json_text(file) + "\n");
    return result;
  }

  throw_if_abandoned();
  const std::string bytes = read_bytes(path, kMaxStepBytes);
  Json file = Json::object();
  try {
    if (Json parsed = parse_json({path, bytes}); parsed.is_object()) file = std::move(parsed);
  } catch (const Error&) {
    // Where the damage lies is of no use to anyone; what to do about it follows.
  }
  if (file["format_version"].is_number() && file["format_version"] > kStepFormatVersion) {
    throw Error::bad_input(path.string() + ": written by a later Manamill");
  }
  if (file["format"] != kStepFormat || file["checksum"] != checksum_of(name, file["result"])) {
    throw Error::bad_input(
        path.string() + ": damaged, or not of this run; delete it to have its games played again");
  }
  return std::make_optional<Json>(std::move(file["result"]));
}

std::string Journal::checksum_of(const std::string& name, const Json& result) const {
  return fingerprint_of(fmt::format("{} {} {}", run_, name, json_text(result)));
}

}  // namespace manamill::evolution
