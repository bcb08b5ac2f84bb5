#include "jobs/viewing/report/run_files.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/core/text.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"

namespace manamill::pages {
namespace {

constexpr std::size_t kMostResultBytes = std::size_t{1} << 30U;
constexpr int kResultsFormatVersion = 1;

void require_known_results(const Json& results, const std::string& place) {
  if (!results.is_object()) throw Error::bad_input(place + ": damaged: expected a JSON object");
  if (number_at(results, "format_version") > kResultsFormatVersion) {
    throw Error::bad_input(place + ": written by a later Manamill");
  }
}

}  // namespace

Json read_results(const std::filesystem::path& path) {
  if (!is_present(path)) return nullptr;
  Json results = Json::parse(read_bytes(path, kMostResultBytes), nullptr, false);
  require_known_results(results, path.string());
  return results;
}

Json read_metrics(const std::filesystem::path& run) {
  const std::filesystem::path path = run / "metrics.jsonl";
  Json rows = Json::array();
  if (!is_present(path)) return rows;
  const std::string text = read_bytes(path, kMostResultBytes);
  const std::vector<std::string_view> lines = split_lines(text);
  for (std::size_t line = 0; line < lines.size(); ++line) {
    if (lines[line].empty()) continue;
    Json row = Json::parse(std::string(lines[line]), nullptr, false);
    if (row.is_discarded() && line + 1 == lines.size() && !text.ends_with('\n')) break;
    require_known_results(row, fmt::format("{}:{}", path.string(), line + 1));
    rows.push_back(std::move(row));
  }
  return rows;
}

const Json& member_at(const Json& object, const std::string& key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

double number_at(const Json& object, const std::string& key) {
  const Json& value = member_at(object, key);
  return value.is_number() ? value.get<double>() : NAN;
}

std::string text_at(const Json& object, const std::string& key) {
  const Json& value = member_at(object, key);
  return value.is_string() ? value.get<std::string>() : "";
}

}  // namespace manamill::pages
