#include "io/json/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "engine/core/error.hpp"

namespace manamill {
namespace {

constexpr int kMaxJsonDepth = 64;

/// The library's message, without its error code and position.
std::string_view json_cause(std::string_view message) {
  const std::size_t colon = message.find(": ");
  return message.substr(colon == std::string_view::npos ? message.find(' ') + 1 : colon + 2, 200);
}

}  // namespace

Json parse_json(const SourceFile& file) {
  std::vector<std::set<std::string>> open_objects;
  const auto inspect = [&](int depth, Json::parse_event_t event, const Json& parsed) {
    if (depth > kMaxJsonDepth) {
      throw Error::bad_input(fmt::format("{}: nested over {} deep", file.name, kMaxJsonDepth));
    }
    if (event == Json::parse_event_t::object_start) open_objects.emplace_back();
    if (event == Json::parse_event_t::object_end) open_objects.pop_back();
    if (event == Json::parse_event_t::key &&
        !open_objects.back().insert(parsed.get<std::string>()).second) {
      throw Error::bad_input(
          fmt::format("{}: the key {} is given twice", file.name, json_text(parsed)));
    }
    return true;
  };
  try {
    return Json::parse(file.text, inspect, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  } catch (const Json::parse_error& error) {
    const auto before = std::string_view(file.text).substr(0, error.byte - 1);
    const auto line = std::count(before.begin(), before.end(), '\n') + 1;
    throw Error::bad_input(
        fmt::format("{}:{}: not JSON: {}", file.name, line, json_cause(error.what())));
  } catch (const Json::exception& error) {
    throw Error::bad_input(fmt::format("{}: {}", file.name, json_cause(error.what())));
  }
}

std::string json_text(const Json& value, int indent) {
  return value.dump(indent, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

}  // namespace manamill
