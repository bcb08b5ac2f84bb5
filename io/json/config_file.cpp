#include "io/json/config_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/files/text_file.hpp"
#include "io/json/json.hpp"

namespace manamill {
namespace {

std::string as_argument(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number_float()) {
    // JSON has one kind of number, so 1e6 and 1000.0 are whole ones where they are exact.
    const auto number = value.get<double>();
    if (number == std::trunc(number) && std::abs(number) < 0x1p53) {
      return fmt::format("{:.0f}", number);
    }
  }
  return json_text(value);
}

}  // namespace

std::vector<ConfigEntry> read_config(const std::filesystem::path& path) {
  const SourceFile file = read_text(path);
  const Json config = parse_json(file);
  if (!config.is_object()) {
    throw Error::bad_input(file.name + R"(: a config is a JSON object, such as {"games": 1000})");
  }
  std::vector<ConfigEntry> entries;
  for (const auto& [key, given] : config.items()) {
    ConfigEntry& entry = entries.emplace_back();
    entry.key = key;
    for (const Json& value : given.is_array() ? given : Json::array({given})) {
      if (value.is_structured() || value.is_null()) {
        throw Error::bad_input(fmt::format(
            "{}: '{}' must be a text, a number, true, false or a list of them", file.name, key));
      }
      // The system would cut a path or a word off there.
      if (entry.values.emplace_back(as_argument(value)).find('\0') != std::string::npos) {
        throw Error::bad_input(fmt::format("{}: '{}' has a NUL character in it", file.name, key));
      }
    }
  }
  return entries;
}

}  // namespace manamill
